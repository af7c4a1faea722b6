import { defineConfig } from "@playwright/test";
import { findChromium } from "./harness/chromium";

export default defineConfig({
  testMatch: "**/*.spec.ts",
  globalSetup: "./harness/server.ts",
  // All tests share one server and its clock.
  workers: 1,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: [["list"], ["junit", { outputFile: "test-results/junit.xml" }]],
  use: {
    viewport: { width: 1280, height: 800 },
    locale: "en-GB",
    timezoneId: "America/Toronto",
    actionTimeout: 15_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] },
  },
});
