import { expect, test } from "vitest";
import { axisLabel, intervalUnit } from "./intervals";

test("an interval's unit follows from its length, in short months and leap years too", () => {
  const units = [
    ["2027-03-14", "2027-03-14"],
    ["2027-03-08", "2027-03-14"],
    ["2027-02-01", "2027-02-28"],
    ["2027-07-01", "2027-09-30"],
    ["2028-01-01", "2028-12-31"],
  ].map(([from = "", to = ""]) => intervalUnit({ from, to }));
  expect(units).toEqual(["day", "week", "month", "quarter", "year"]);
});

test("an axis names a month only where it begins", () => {
  const day = (date: string) => ({ from: date, to: date });
  expect(axisLabel(day("2027-01-31"), day("2027-01-30"))).toEqual(["31", ""]);
  expect(axisLabel(day("2027-02-01"), day("2027-01-31"))).toEqual(["1", "Feb"]);
});
