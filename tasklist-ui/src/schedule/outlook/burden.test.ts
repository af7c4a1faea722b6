import { expect, test } from "vitest";
import { burdenOf } from "./burden";

test("minutes add up by day and by week from enrolment", () => {
  const on = (element: string, due_on: string) => ({ element, due_on, first_day: due_on, last_day: due_on });
  const windows = [
    on("visit", "2027-03-24"),
    on("diary", "2027-03-31"),
    on("diary", "2027-04-01"),
    on("diary", "2027-04-01"),
    on("visit", "2027-04-07"),
  ];
  expect(burdenOf(windows, "2027-03-25", (element) => (element === "visit" ? 5 : 3))).toEqual({
    total: 19,
    days: 4,
    heaviestDay: { at: 7, minutes: 6 },
    heaviestWeek: { at: 2, minutes: 11 },
    weeks: new Map([
      [0, 5],
      [1, 3],
      [2, 11],
    ]),
  });
});
