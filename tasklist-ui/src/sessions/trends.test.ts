import { expect, test } from "vitest";
import { trendsOf } from "./trends";

const visit = (day: number, value: number | null, name = "Symbols") => ({
  session_id: `session ${day}`,
  finished_at: `2027-01-0${day}T09:00:00Z`,
  flags: [],
  instruments: [
    { key: "task", name, scores: [{ name: "correct", label: "Correct", unit: "count", primary: true, value }] },
  ],
});

test("a trend runs oldest first, keeps a zero, skips what was not measured and keeps instruments apart", () => {
  const trends = trendsOf([visit(4, 7, "Blocks"), visit(3, 0), visit(2, null), visit(1, 40)]);
  expect(trends.map(({ instrument, points }) => [instrument, points.map(({ value }) => value)])).toEqual([
    ["Symbols", [40, 0]],
    ["Blocks", [7]],
  ]);
});
