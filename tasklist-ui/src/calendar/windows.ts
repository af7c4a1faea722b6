import {
  type Icon,
  IconBan,
  IconCheck,
  IconClock,
  IconMinus,
  IconPlayerPlay,
  IconProgress,
  IconX,
} from "@tabler/icons-react";
import type { Schemas } from "../api/client";
import type { Tone } from "../ui/Tag";
import { formatClock, formatDate, formatTime, localDate, zoneName } from "../ui/time";

export type VisitWindow = Schemas["CalendarCalendarWindow"];

export const STATES: Record<VisitWindow["state"], { label: string; tone: Tone; icon: Icon }> = {
  not_applicable: { label: "Not applicable", tone: "neutral", icon: IconMinus },
  not_yet_available: { label: "Upcoming", tone: "neutral", icon: IconClock },
  unstarted: { label: "Open", tone: "info", icon: IconPlayerPlay },
  started: { label: "Started", tone: "info", icon: IconProgress },
  completed: { label: "Completed", tone: "good", icon: IconCheck },
  abandoned: { label: "Not finished", tone: "bad", icon: IconX },
  ignored: { label: "Missed", tone: "bad", icon: IconX },
  declined: { label: "Declined", tone: "bad", icon: IconBan },
};

const WHY_NOT_OFFERED: Record<VisitWindow["offer"], string> = {
  offered: "",
  waiting: "Waits for an earlier step",
  undecided: "Depends on a decision",
  anchor_unset: "Its anchor is not set",
  paused: "Paused",
  earlier_missed: "An earlier visit was missed",
  not_taken: "Not on this participant's path",
  passed_while_waiting: "Closed while waiting",
  passed_while_paused: "Closed during a pause",
  passed_before_amendment: "Already past when an amendment placed it",
  cancelled: "Cancelled",
  withdrawn: "Withdrawn",
  removed: "Removed by an amendment",
};

/** The server holds an ended study's calendars as it does a paused one's. */
export function whyNotOffered(offer: VisitWindow["offer"], studyEnded: boolean): string {
  if (studyEnded && offer === "paused") return "The study has ended";
  if (studyEnded && offer === "passed_while_paused") return "Closed during a pause, or after the study ended";
  return WHY_NOT_OFFERED[offer];
}

export function isOpen(window: VisitWindow): boolean {
  return window.state === "unstarted" || window.state === "started";
}

/** The closing instant is outside the window, so the last day is that of the moment before. */
export function lastDay(closesAt: string, zone: string): string {
  return localDate(Date.parse(closesAt) - 1, zone);
}

/** "4 Jan – 11 Jan 2027" for whole days, and "4 Jan 2027, 08:00–10:00 EST" otherwise. */
export function formatSpan(opensAt: string, closesAt: string, zone: string): string {
  const [first, last] = [localDate(opensAt, zone), lastDay(closesAt, zone)];
  const startsDay = (moment: string) => lastDay(moment, zone) !== localDate(moment, zone);
  if (startsDay(opensAt) && startsDay(closesAt)) {
    const [from, to] = [formatDate(first, "UTC"), formatDate(last, "UTC")];
    const sameYear = first.slice(0, 4) === last.slice(0, 4);
    return first === last ? from : `${sameYear ? from.slice(0, -5) : from} – ${to}`;
  }
  if (first === last && zoneName(opensAt, zone) === zoneName(closesAt, zone)) {
    return `${formatDate(opensAt, zone)}, ${formatClock(opensAt, zone)}–${formatClock(closesAt, zone)} ${zoneName(opensAt, zone)}`;
  }
  return `${formatTime(opensAt, zone)} – ${startsDay(closesAt) ? formatDate(last, "UTC") : formatTime(closesAt, zone)}`;
}
