import { expect, test } from "vitest";
import { ticks } from "./ticks";

test("ticks are round and enclose the values", () => {
  expect(ticks(0, 23.4)).toEqual([0, 5, 10, 15, 20, 25]);
  expect(ticks(-0.25, 0.15)).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2]);
});

test("a flat line still has an axis", () => {
  expect(ticks(0, 0)).toEqual([0, 0.2]);
});
