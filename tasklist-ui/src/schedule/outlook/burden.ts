import type { Schemas } from "../../api/client";
import { DAY } from "../../ui/time";

export type SampleWindow = Schemas["ScheduleVersionsSampleParticipantSampleWindow"];

const daysBetween = (from: string, to: string) => Math.round((Date.parse(to) - Date.parse(from)) / DAY);

/** What one participant's windows add up to, each counted on its target day. Week 1 begins at enrolment. */
export function burdenOf(windows: SampleWindow[], enrolledOn: string, minutesAt: (element: string) => number) {
  const days = new Map<number, number>();
  const weeks = new Map<number, number>();
  for (const { element, due_on } of windows) {
    const day = daysBetween(enrolledOn, due_on);
    const week = Math.floor(day / 7) + 1;
    days.set(day, (days.get(day) ?? 0) + minutesAt(element));
    weeks.set(week, (weeks.get(week) ?? 0) + minutesAt(element));
  }
  const heaviest = (tally: Map<number, number>) =>
    [...tally].reduce((most, [at, minutes]) => (minutes > most.minutes ? { at, minutes } : most), {
      at: 0,
      minutes: 0,
    });
  return {
    total: [...days.values()].reduce((sum, minutes) => sum + minutes, 0),
    days: days.size,
    heaviestDay: heaviest(days),
    heaviestWeek: heaviest(weeks),
    weeks,
  };
}
