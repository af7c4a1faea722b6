import { mkdirSync, writeFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Launch, ROOT } from "./launcher";

/** What `studyloom demo --json` prints. */
export interface Demo {
  url: string;
  sign_ins: { username: string; password: string }[];
}

export function runningDemo(): Demo {
  return JSON.parse(process.env.STUDYLOOM_E2E_DEMO ?? "");
}

/** Starts one demo for the whole run, as a user would, unless STUDYLOOM_E2E_DEMO holds the output of a running one. */
export default async function startDemo() {
  if (process.env.STUDYLOOM_E2E_DEMO) {
    return undefined;
  }
  const data = await mkdtemp(join(tmpdir(), "studyloom-e2e-"));
  const server = new Launch(["demo", "--port", "0", "--data", data, "--json"]);
  process.env.STUDYLOOM_E2E_DEMO = JSON.stringify(await server.ready());
  return async () => {
    await server.signal("SIGINT");
    await rm(data, { recursive: true, force: true });
    const results = join(ROOT, "ops/e2e/test-results");
    mkdirSync(results, { recursive: true });
    writeFileSync(join(results, "server.log"), server.err);
  };
}
