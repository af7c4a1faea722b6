import type { Schemas } from "../api/client";
import { plural } from "../ui/words";

export type VisitSummary = Schemas["ScheduleFilesVisitSummary"];

/** "Day 28", or "Daily from day 1, 7 times". */
export function when({
  day_offset,
  interval_days,
  occurrences,
}: Pick<VisitSummary, "day_offset" | "interval_days" | "occurrences">): string {
  if (interval_days == null || occurrences === 1) {
    return `Day ${day_offset}`;
  }
  const rhythm = { 1: "Daily", 7: "Weekly" }[interval_days] ?? `Every ${interval_days} days`;
  return `${rhythm} from day ${day_offset}, ${plural(occurrences, "time")}`;
}

/** One line for each window of an occurrence. */
export function open(visit: Pick<VisitSummary, "window_before_days" | "window_after_days" | "time_windows">): string[] {
  if (visit.time_windows.length > 0) {
    return visit.time_windows.map(({ start, latest_start, minutes }) => {
      const from = latest_start ? `Random, ${start} to ${latest_start},` : start;
      return `${from} ${minutes == null ? "until the end" : `for ${length(minutes)}`}`;
    });
  }
  const { window_before_days: before, window_after_days: after } = visit;
  if (before === 0) {
    return [after === 0 ? "That day" : `Until ${plural(after, "day")} after`];
  }
  return [`${plural(before, "day")} before to ${after === 0 ? "that day" : `${after} after`}`];
}

function length(minutes: number): string {
  if (minutes % 1440 === 0) {
    return plural(minutes / 1440, "day");
  }
  return minutes % 60 === 0 ? plural(minutes / 60, "hour") : plural(minutes, "minute");
}

/** The minutes in a length such as `PT2H`, taking a day as 24 hours. */
export function minutesOf(written: string | undefined): number | undefined {
  const parts = /^P(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?)?$/i.exec(String(written).trim());
  return parts
    ? [10_080, 1440, 60, 1].reduce((sum, unit, place) => sum + unit * Number(parts[place + 1] ?? 0), 0)
    : undefined;
}

export function lengthOf(minutes: number | undefined): string | undefined {
  return minutes === undefined ? undefined : `PT${minutes}M`;
}
