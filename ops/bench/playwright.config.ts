import browserTests from "../e2e/playwright.config";

export default {
  ...browserTests,
  testMatch: "*.bench.ts",
  workers: 1,
  reporter: "list",
  outputDir: "../e2e/test-results",
};
