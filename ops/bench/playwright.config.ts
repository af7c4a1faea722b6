import browserTests from "../e2e/playwright.config";

export default {
  ...browserTests,
  testMatch: "*.bench.ts",
  globalSetup: "../e2e/harness/server.ts",
  reporter: "list",
  outputDir: "../e2e/test-results",
};
