import { defineConfig } from "vitest/config";

export default defineConfig({
  base: "/run/",
  test: { include: ["src/**/*.test.ts"] },
});
