import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { FullConfig } from "@playwright/test";
import { Launch, ROOT } from "./launcher";

/** What `studyloom demo --json` prints. */
export interface Demo {
  url: string;
  sign_ins: { username: string; password: string }[];
}

/** The worker's own. STUDYLOOM_E2E_DEMO may instead hold the output of one that is running. */
export function runningDemo(): Demo {
  const { STUDYLOOM_E2E_DEMO, TEST_PARALLEL_INDEX } = process.env;
  return JSON.parse(STUDYLOOM_E2E_DEMO ?? process.env[`STUDYLOOM_E2E_DEMO_${TEST_PARALLEL_INDEX}`] ?? "");
}

/**
 * Starts a small demo for each worker, as a user would, because tests that share a server share its clock. They belong
 * to the whole run, since Playwright replaces a worker after each failure.
 */
export default async function startDemos({ workers }: FullConfig): Promise<() => Promise<void>> {
  const servers = Array.from({ length: process.env.STUDYLOOM_E2E_DEMO ? 0 : workers }, () => {
    const data = mkdtempSync(join(tmpdir(), "studyloom-e2e-"));
    return { data, launch: new Launch(["demo", "--participants", "15", "--port", "0", "--data", data, "--json"]) };
  });
  for (const [worker, { launch }] of servers.entries()) {
    process.env[`STUDYLOOM_E2E_DEMO_${worker}`] = JSON.stringify(await launch.ready());
  }
  return async () => {
    await Promise.all(servers.map(({ launch }) => launch.signal("SIGINT")));
    const results = join(ROOT, "ops/e2e/test-results");
    mkdirSync(results, { recursive: true });
    for (const [worker, { data, launch }] of servers.entries()) {
      rmSync(data, { recursive: true, force: true });
      writeFileSync(join(results, `server-${worker}.log`), launch.err);
    }
  };
}
