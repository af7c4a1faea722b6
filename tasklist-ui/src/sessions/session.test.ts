import { expect, it } from "vitest";
import { formatScore } from "./session";

it("shows a score in its unit, and tells zero from missing", () => {
  expect(formatScore({ value: 0.923077, unit: "proportion" })).toBe("92.3%");
  expect(formatScore({ value: 1412.6, unit: "ms" })).toBe("1,413 ms");
  expect(formatScore({ value: 0, unit: "count" })).toBe("0");
  expect(formatScore({ value: null, unit: "count" })).toBe("–");
});
