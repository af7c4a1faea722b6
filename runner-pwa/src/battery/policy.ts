import type { Battery, Delivery, Platform } from "../instruments/instrument";
import type { Outcome } from "../upload/protocol";

const MINUTE_MS = 60_000;

export interface Progress {
  startedAt: number;
  lastActiveAt: number;
  part: number;
  done: string[];
}

export function deadline(battery: Battery, startedAt: number): number {
  return startedAt + battery.timeout_minutes * MINUTE_MS;
}

export function allInstrumentsDone(battery: Battery, done: string[]): boolean {
  return battery.steps.every((step) => step.kind !== "instrument" || done.includes(step.key));
}

/** Whether an interrupted session may go on, or else how it ends. */
export function afterInterruption(battery: Battery, progress: Progress, now: number): "resume" | Outcome {
  if (allInstrumentsDone(battery, progress.done)) return "completed";
  if (now >= deadline(battery, progress.startedAt)) return "timed_out";
  const stale = now - progress.lastActiveAt > battery.resume.max_age_minutes * MINUTE_MS;
  return stale || progress.part >= battery.resume.max_count ? "interrupted" : "resume";
}

/** Why this device cannot run the battery, if it cannot. */
export function obstacle(
  delivery: Delivery,
  device: { platform: Platform; shorterSidePx: number },
): "platform" | "screen" | undefined {
  if (!delivery.platforms.includes(device.platform)) return "platform";
  return device.shorterSidePx < delivery.min_screen_px ? "screen" : undefined;
}
