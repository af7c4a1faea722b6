import { fileURLToPath } from "node:url";
import { defineConfig } from "@playwright/test";
import { launchOptions } from "./harness/chromium";

export default defineConfig({
  testMatch: "**/*.spec.ts",
  // Each worker has a server of its own.
  workers: process.env.STUDYLOOM_E2E_DEMO ? 1 : 2,
  globalSetup: fileURLToPath(new URL("harness/server.ts", import.meta.url)),
  forbidOnly: true,
  timeout: 180_000,
  expect: { timeout: 15_000 },
  reporter: [["list"], ["junit", { outputFile: "test-results/junit.xml" }]],
  use: {
    viewport: { width: 1280, height: 800 },
    locale: "en-GB",
    timezoneId: "America/Toronto",
    contextOptions: { reducedMotion: "reduce" },
    actionTimeout: 15_000,
    screenshot: "only-on-failure",
    launchOptions: launchOptions("light"),
  },
});
