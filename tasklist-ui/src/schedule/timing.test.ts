import { expect, test } from "vitest";
import { open, when } from "./timing";

test("says when a visit falls", () => {
  expect(when({ day_offset: -2, occurrences: 1 })).toBe("Day -2");
  expect(when({ day_offset: 1, interval_days: 1, occurrences: 1095 })).toBe("Daily from day 1, 1,095 times");
  expect(when({ day_offset: 0, interval_days: 28, occurrences: 3 })).toBe("Every 28 days from day 0, 3 times");
});

test("says how long a visit of whole days is open", () => {
  const days = (before: number, after: number) =>
    open({ window_before_days: before, window_after_days: after, time_windows: [] });
  expect([days(0, 0), days(0, 1), days(3, 7), days(1, 0)].flat()).toEqual([
    "That day",
    "Until 1 day after",
    "3 days before to 7 after",
    "1 day before to that day",
  ]);
});

test("lists each time of day", () => {
  const time_windows = [
    { start: "08:00", minutes: 120 },
    { start: "17:00", latest_start: "20:00", minutes: 90 },
    { start: "22:00" },
  ];
  expect(open({ window_before_days: 0, window_after_days: 0, time_windows })).toEqual([
    "08:00 for 2 hours",
    "Random, 17:00 to 20:00, for 90 minutes",
    "22:00 until the end",
  ]);
});
