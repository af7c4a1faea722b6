import { expect, test } from "vitest";
import { pastedRows, templateOf } from "./visitRows";

test("rows pasted from a spreadsheet become visits in the order of their days", () => {
  const text = "Visit\tDay\tEarly\tLate\r\nWeek 4\t28\t-3\t+7\r\nScreening\t\u221214\r\nWeek 4\tsoon\r\n\r\n";
  const rows = pastedRows(text, () => "core");
  expect(rows.map(({ day, early, late }) => [day, early, late])).toEqual([
    [28, 3, 7],
    [-14, undefined, undefined],
    [undefined, undefined, undefined],
  ]);
  expect(templateOf("Trial", rows).events.map(({ event_code, depends_on }) => [event_code, depends_on])).toEqual([
    ["screening", undefined],
    ["week_4", "screening"],
    ["week_4_2", "week_4"],
  ]);
});

test("days are read as protocols write them, and weeks are not taken for days", () => {
  const text = "A\tDay 28\t±3\nB\t\u201314\t2 days\t5d\nC\t84.0\t+/- 7\t10\nD\tWeek 4\nE\t1,000";
  expect(pastedRows(text, () => "core").map(({ day, early, late }) => [day, early, late])).toEqual([
    [28, 3, 3],
    [-14, 2, 5],
    [84, 7, 10],
    [undefined, undefined, undefined],
    [undefined, undefined, undefined],
  ]);
});
