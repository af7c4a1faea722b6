import { describe, expect, it } from "vitest";
import { formatDuration, formatTime, fromNow, instantAt, localDate } from "./time";

describe("a time typed in a participant's zone", () => {
  it.each([
    ["2027-01-04T09:00", "Asia/Kolkata", "2027-01-04T03:30:00.000Z"],
    ["2027-03-14T21:00", "America/New_York", "2027-03-15T01:00:00.000Z"],
    ["2027-03-28T02:30", "Europe/Berlin", "2027-03-28T01:30:00.000Z"],
    ["2027-10-31T02:30", "Europe/Berlin", "2027-10-31T00:30:00.000Z"],
    ["2026-09-06T00:00", "America/Santiago", "2026-09-06T04:00:00.000Z"],
    ["2027-01-04T00:00", "Pacific/Kiritimati", "2027-01-03T10:00:00.000Z"],
  ])("%s in %s is %s", (wall, zone, instant) => {
    expect(instantAt(wall, zone)).toBe(instant);
  });
});

describe("a time that is shown", () => {
  it("has the date and name of its own zone", () => {
    expect(formatTime("2027-01-05T02:00:00Z", "America/Toronto")).toBe("4 Jan 2027, 21:00 EST");
    expect(formatTime("2027-07-04T22:00:00Z", "Europe/Berlin")).toBe("5 Jul 2027, 00:00 CEST");
    expect(localDate("2027-01-05T02:00:00Z", "America/Toronto")).toBe("2027-01-04");
  });

  it("can be told from now", () => {
    const now = Date.parse("2027-01-04T09:00:00Z");
    expect(fromNow("2027-01-04T12:00:00Z", now)).toBe("in 3 hours");
    expect(fromNow("2027-01-01T09:00:00Z", now)).toBe("3 days ago");
  });
});

it("carries rounded seconds into minutes", () => {
  expect([59_600, 150_000, -10_800_000].map(formatDuration)).toEqual(["1 min 0 s", "2 min 30 s", "3 h 0 min"]);
});
