import type { OfflineWindow, VisitWindow } from "../server/home";

/** A window with any other offer is sent only because another waits for it. */
const POSSIBLE = ["offered", "waiting", "anchor_unset"];

/** What happened on this device and is not yet reflected in the windows that the server sent. */
export interface LocalOutcome {
  window_id: string;
  battery_code: string;
  kind: "completed" | "declined";
  /** Corrected time. */
  at: number;
}

export interface Entry {
  window: VisitWindow;
  opensAt: number;
  closesAt: number;
  /** `later` has not opened, `waiting` needs an earlier visit first, and `needs_sync` needs the server's word. */
  standing: "due" | "later" | "waiting" | "needs_sync";
}

/**
 * The windows that are still ahead of the participant, soonest first. The device only looks times up: every instant
 * here was computed by the server. The outcomes are in order of time.
 */
export function agenda(windows: OfflineWindow[], outcomes: LocalOutcome[], now: number): Entry[] {
  const byId = new Map(windows.map((offline) => [offline.window.id, offline]));

  function timesOf({ window, dated_by }: OfflineWindow): { opensAt: number; closesAt: number } | undefined {
    const anchor = dated_by && firstCompletion(dated_by.event_code);
    const times = anchor
      ? dated_by.days.find((day) => Date.parse(day.from) <= anchor && anchor < Date.parse(day.until))
      : window;
    if (!times?.opens_at || !times.closes_at) return undefined;
    return { opensAt: Date.parse(times.opens_at), closesAt: Date.parse(times.closes_at) };
  }

  function firstCompletion(eventCode: string): number | undefined {
    return outcomes.find(
      (outcome) => byId.get(outcome.window_id)?.window.event_code === eventCode && completes(outcome),
    )?.at;
  }

  /** A finish at or after closing completes nothing. */
  function completes({ window_id, kind, at }: LocalOutcome): boolean {
    const offline = byId.get(window_id);
    return kind === "completed" && offline !== undefined && at < (timesOf(offline)?.closesAt ?? 0);
  }

  function fate(id: string): "completed" | "missed" | "open" {
    const offline = byId.get(id);
    if (!offline) return "open";
    const own = outcomes.filter((outcome) => outcome.window_id === id);
    if (offline.window.state === "completed" || own.some(completes)) return "completed";
    const missed =
      offline.window.state === "declined" ||
      own.some((outcome) => outcome.kind === "declined") ||
      now >= (timesOf(offline)?.closesAt ?? Number.POSITIVE_INFINITY) ||
      (!offline.continue_if_missed && offline.waits_for.some((earlier) => fate(earlier) === "missed"));
    return missed ? "missed" : "open";
  }

  function entryOf(offline: OfflineWindow): Entry[] {
    const { window, waits_for, needs_sync } = offline;
    const times = timesOf(offline);
    const own = fate(window.id);
    if (!times || now >= times.closesAt || own === "missed" || (own === "completed" && !window.persistent)) return [];
    if (!POSSIBLE.includes(window.offer)) return [];
    const waiting = waits_for.some((earlier) => fate(earlier) === "open");
    const standing = waiting ? "waiting" : needs_sync ? "needs_sync" : now < times.opensAt ? "later" : "due";
    return [{ window, ...times, standing }];
  }

  const urgency = (entry: Entry) => (entry.standing === "due" ? entry.closesAt : entry.opensAt);
  return windows.flatMap(entryOf).sort((a, b) => urgency(a) - urgency(b));
}
