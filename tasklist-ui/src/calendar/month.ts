import { DAY, localDate } from "../ui/time";
import { isOpen, lastDay, type VisitWindow } from "./windows";

/** How many windows ended, or stand, which way on one day. */
export interface Tally {
  completed: number;
  missed: number;
  open: number;
  upcoming: number;
}

export interface Day extends Tally {
  date: string;
  /** Whether any window is open, was open or will be on this day. */
  inWindow: boolean;
}

export function addDays(date: string, days: number): string {
  return localDate(Date.parse(date) + days * DAY, "UTC");
}

/** Months are written "2027-01". */
export function addMonths(month: string, months: number): string {
  const first = new Date(`${month}-01`);
  return localDate(first.setUTCMonth(first.getUTCMonth() + months), "UTC").slice(0, 7);
}

/**
 * A month's days. Each window counts once: on the day it was completed, on its last day if it was missed, today while
 * it is open, and on its first day while it is ahead.
 */
export function daysOf(month: string, windows: VisitWindow[], today: string, zone: string): Day[] {
  const days: Day[] = [];
  for (let date = `${month}-01`; date.startsWith(month); date = addDays(date, 1)) {
    days.push({ date, inWindow: false, completed: 0, missed: 0, open: 0, upcoming: 0 });
  }
  for (const window of windows) {
    if (!window.opens_at || !window.closes_at || window.state === "not_applicable") {
      continue;
    }
    const own = window.timezone ?? zone;
    const [first, last] = [localDate(window.opens_at, own), lastDay(window.closes_at, own)];
    const [kind, on] = mark(window, { first, last, today }, own);
    for (const day of days) {
      day.inWindow ||= first <= day.date && day.date <= last;
      day[kind] += day.date === on ? 1 : 0;
    }
  }
  return days;
}

function mark(
  window: VisitWindow,
  dates: Record<"first" | "last" | "today", string>,
  zone: string,
): [keyof Tally, string] {
  if (window.state === "completed") {
    return ["completed", window.finished_at ? localDate(window.finished_at, zone) : dates.last];
  }
  if (window.state === "not_yet_available") {
    return ["upcoming", dates.first];
  }
  return isOpen(window)
    ? ["open", dates.today]
    : ["missed", window.declined_at ? localDate(window.declined_at, zone) : dates.last];
}
