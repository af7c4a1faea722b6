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

/**
 * Runs a worker's tests against a demo of its own, started as a user would, because tests that share a server share its
 * clock. STUDYLOOM_E2E_DEMO may instead hold the output of one that is running.
 */
export async function withDemo(worker: number, runTests: () => Promise<void>): Promise<void> {
  if (process.env.STUDYLOOM_E2E_DEMO) {
    return runTests();
  }
  const data = await mkdtemp(join(tmpdir(), "studyloom-e2e-"));
  const server = new Launch(["demo", "--port", "0", "--data", data, "--json"]);
  try {
    process.env.STUDYLOOM_E2E_DEMO = JSON.stringify(await server.ready());
    await runTests();
  } finally {
    await server.signal("SIGINT");
    await rm(data, { recursive: true, force: true });
    const results = join(ROOT, "ops/e2e/test-results");
    mkdirSync(results, { recursive: true });
    writeFileSync(join(results, `server-${worker}.log`), server.err);
  }
}
