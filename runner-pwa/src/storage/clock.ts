import { db, fact, stored } from "./database";

/** How far this device's clock was from the server's when they last met. */
export interface ClockReading {
  /** Server time minus device time. */
  offset_ms: number;
  /** By the server's clock. */
  synced_at: string | null;
}

const LONGEST_ROUND_TRIP_MS = 30_000;

let reading: ClockReading = { offset_ms: 0, synced_at: null };

export async function loadClock(): Promise<void> {
  reading = (await fact<ClockReading>("clock")) ?? reading;
}

/**
 * The server read its clock somewhere between the request and the reply; the middle is the best guess. A request that
 * slept with the device, or during which its clock was changed, says nothing.
 */
export async function setClock(serverTime: string, askedAt: number, answeredAt: number): Promise<void> {
  if (answeredAt < askedAt || answeredAt - askedAt > LONGEST_ROUND_TRIP_MS) return;
  reading = { offset_ms: Math.round(Date.parse(serverTime) - (askedAt + answeredAt) / 2), synced_at: serverTime };
  // On a full disk the reading still serves this page.
  await stored(() => db.facts.put(reading, "clock")).catch(() => undefined);
}

/** The server's time, as well as this device can tell. */
export function now(): number {
  return Date.now() + reading.offset_ms;
}

/** A moment by the device's own clock, with what the server needs to correct it. */
export interface Stamp {
  at: string;
  clock: ClockReading;
}

export function stamp(): Stamp {
  return { at: new Date().toISOString(), clock: reading };
}

export function corrected({ at, clock }: Stamp): number {
  return Date.parse(at) + clock.offset_ms;
}
