import { expect, it } from "vitest";
import { describeValue } from "./values";

it.each([
  [0, "0"],
  [false, "No"],
  [null, "–"],
  ["007", "007"],
  ["2027-13-45", "2027-13-45"],
  ["2027-01-04", "4 Jan 2027"],
  ["2027-01-04T02:00:00Z", "3 Jan 2027, 21:00 EST"],
  [{ error_count: 2, flags: ["late", "offline"] }, "Error count: 2; Flags: late, offline"],
])("describes %j as %s", (value, words) => {
  expect(describeValue(value, "America/Toronto")).toBe(words);
});
