import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** One run of `ops/studyloom`, in a process group of its own, as a terminal would start it. */
export class Launch {
  out = "";
  err = "";
  readonly status: Promise<number | null>;
  private readonly child: ChildProcess;

  constructor(args: string[], env: Record<string, string> = {}, program = join(ROOT, "ops/studyloom")) {
    this.child = spawn(program, args, {
      stdio: ["ignore", "pipe", "pipe"],
      detached: true,
      env: { ...process.env, ...env },
    });
    this.child.stdout?.on("data", (text) => {
      this.out += text;
    });
    this.child.stderr?.on("data", (text) => {
      this.err += text;
    });
    const abandon = () => this.child.kill();
    process.once("exit", abandon);
    this.status = once(this.child, "close").then(([code]) => {
      process.off("exit", abandon);
      return code;
    });
  }

  /** What a server started with `--json` prints once it is ready. */
  async ready<Ready>(): Promise<Ready> {
    const printed = new Promise<boolean>((resolve) => {
      const look = () => /^\}$/m.test(this.out) && resolve(this.out.includes('"url"'));
      this.child.stdout?.on("data", look);
      look();
    });
    if (!(await Promise.race([printed, this.status.then(() => false)]))) {
      throw new Error(`The server did not start.\n${this.out}\n${this.err}`);
    }
    return JSON.parse(this.out);
  }

  /** To the whole group, as Ctrl-C does. It waits for the end, and does nothing if that has come already. */
  async signal(name: "SIGINT" | "SIGKILL"): Promise<void> {
    if (this.child.pid && this.child.exitCode === null && this.child.signalCode === null) {
      process.kill(-this.child.pid, name);
    }
    await this.status;
  }
}

/** The command lines of the running processes that work in a data folder. */
export function processesIn(data: string): string[] {
  return execFileSync("ps", ["-A", "-ww", "-o", "args="], { encoding: "utf8" })
    .split("\n")
    .filter((line) => line.includes(data));
}
