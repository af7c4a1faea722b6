import { describe, expect, it } from "vitest";
import { addMonths, daysOf } from "./month";
import { formatSpan, type VisitWindow, whyNotOffered } from "./windows";

const TORONTO = "America/Toronto";
const WEEK = { opens_at: "2027-01-04T05:00:00Z", closes_at: "2027-01-12T05:00:00Z", timezone: TORONTO };

describe("a window's dates", () => {
  it("end on the last open day, not on the day of closing", () => {
    expect(formatSpan(WEEK.opens_at, WEEK.closes_at, TORONTO)).toBe("4 Jan – 11 Jan 2027");
  });

  it("are whole days even where a clock change skips midnight", () => {
    expect(formatSpan("2027-03-14T05:00:00Z", "2027-03-15T04:00:00Z", "America/Havana")).toBe("14 Mar 2027");
  });

  it("give times and the zone for part of a day", () => {
    expect(formatSpan("2027-01-05T02:00:00Z", "2027-01-05T03:00:00Z", TORONTO)).toBe("4 Jan 2027, 21:00–22:00 EST");
  });
});

describe("a month", () => {
  const marked = (window: Partial<VisitWindow>) =>
    daysOf("2027-01", [{ ...WEEK, ...window } as VisitWindow], "2027-01-06", TORONTO)
      .filter((day) => day.completed + day.missed + day.open + day.upcoming > 0)
      .map((day) => day.date);

  it("counts each window on one day, in the window's zone", () => {
    expect(marked({ state: "completed", finished_at: "2027-01-06T01:00:00Z" })).toEqual(["2027-01-05"]);
    expect(marked({ state: "ignored" })).toEqual(["2027-01-11"]);
    expect(marked({ state: "started" })).toEqual(["2027-01-06"]);
    expect(marked({ state: "not_yet_available" })).toEqual(["2027-01-04"]);
    expect(marked({ state: "not_applicable" })).toEqual([]);
  });

  it("has its own number of days, and neighbours across a year's end", () => {
    expect(daysOf("2028-02", [], "2028-02-01", TORONTO)).toHaveLength(29);
    expect(addMonths("2027-01", -1)).toBe("2026-12");
  });
});

describe("a window that is held back", () => {
  it("is called paused only while its study goes on", () => {
    expect(whyNotOffered("paused", false)).toBe("Paused");
    expect(whyNotOffered("paused", true)).toBe("The study has ended");
    expect(whyNotOffered("withdrawn", true)).toBe("Withdrawn");
  });
});
