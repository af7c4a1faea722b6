import type { Language } from "../instruments/instrument";
import { call } from "../server/api";
import type { ClockReading } from "../storage/clock";

/** The server's limit on one request, less room for the envelope. */
export const MAX_EVENT_BYTES = 25 * 1024 * 1024 - 1024;

export interface DeviceDescription {
  platform: string;
  user_agent: string;
  screen_width_px: number;
  screen_height_px: number;
  pixel_ratio: number;
  touch: boolean;
  installed: boolean;
  timezone: string;
  app_version: string;
}

export interface SessionStart {
  id: string;
  window_id: string;
  battery_version_id: string;
  form: number;
  language: Language;
  device: DeviceDescription;
  started_at: string;
  clock: ClockReading;
}

export interface EventKey {
  /** How often the session had been resumed. */
  part: number;
  /** The place in its part, from 0. */
  index: number;
}

export interface SessionEvent extends EventKey {
  type: string;
  step: string | null;
  at: string;
  data: unknown;
}

export type Outcome = "completed" | "timed_out" | "interrupted";

export interface SessionEnding {
  outcome: Outcome;
  finished_at: string;
  clock: ClockReading;
}

export interface Decline {
  window_id: string;
  declined_at: string;
  clock: ClockReading;
}

export function sendStart(start: SessionStart, token: string): Promise<void> {
  return sendTimed("/sessions", start, start.id, token);
}

export function sendEnding(sessionId: string, ending: SessionEnding, token: string): Promise<void> {
  return sendTimed(`/sessions/${sessionId}/complete`, ending, sessionId, token);
}

export function sendDecline({ window_id, ...decline }: Decline, token: string): Promise<void> {
  return sendTimed(`/participants/self/windows/${window_id}/decline`, decline, window_id, token);
}

/** Takes each event as JSON text, and gives the keys of those that the server names as safe with it. */
export async function sendEvents(sessionId: string, events: string[], token: string): Promise<EventKey[]> {
  const receipt = await call<{ stored: EventKey[]; kept_for_review: EventKey[] }>(`/sessions/${sessionId}/events`, {
    token,
    body: `{"events":[${events.join(",")}]}`,
  });
  return [...receipt.stored, ...receipt.kept_for_review];
}

/** A success status alone proves nothing: a hotel's sign-in page gives one too. The reply must name the thing. */
async function sendTimed(path: string, message: { clock: ClockReading }, id: string, token: string): Promise<void> {
  const clock = { ...message.clock, sent_at: new Date().toISOString() };
  const receipt = await call<{ id?: string }>(path, { token, body: { ...message, clock } });
  if (receipt.id !== id) throw new Error(`The reply does not name ${id}`);
}
