import { hasPin, type Profile } from "./profile";

const SHARED_IDLE_MS = 10 * 60_000;
const PIN_IDLE_MS = 5 * 60_000;
const TAB_MARK = "studyloom.active";

const idleLimit = new AbortController();

/** Aborts, for good, once a shared or PIN-locked device has gone too long without being touched. */
export const leftAlone = idleLimit.signal;

let lastInput: number | undefined;
let inSession = false;

/** Someone is here, or is waiting for something that the app has asked them to wait for. */
export function notePresence(): void {
  if (!leftAlone.aborted) lastInput = Date.now();
}

/** A shared device's profile belongs to the tab that signed in: it outlives a reload, but not the tab or a long pause. */
export function ownsSharedProfile(): boolean {
  return idleMs() < SHARED_IDLE_MS;
}

/** Reloads a device that is left alone. That locks it again, or signs out of a shared one. */
export function guardUnattended(current: () => Profile | undefined): void {
  const check = () => {
    const limit = current()?.supervised ? SHARED_IDLE_MS : hasPin() ? PIN_IDLE_MS : undefined;
    if (limit === undefined || idleMs() < limit || leftAlone.aborted) return;
    idleLimit.abort();
    if (!inSession) lock();
  };
  // The check comes first, so that the next person's touch does not pass for the last one's.
  const onInput = () => {
    check();
    notePresence();
  };
  for (const type of ["pointerdown", "click", "keydown", "wheel"]) {
    addEventListener(type, onInput, { capture: true, passive: true });
  }
  addEventListener("pagehide", () => lastInput && sessionStorage.setItem(TAB_MARK, String(lastInput)));
  document.addEventListener("visibilitychange", check);
  setInterval(check, 5_000);
}

/** Holds the reload back until the session, which watches `leftAlone`, has stopped and stored everything. */
export async function whileInSession<T>(play: () => Promise<T>): Promise<T> {
  inSession = true;
  const result = await play().finally(() => {
    inSession = false;
  });
  return leftAlone.aborted ? new Promise(lock) : result;
}

function lock(): void {
  document.body.replaceChildren();
  location.reload();
}

function idleMs(): number {
  return Math.abs(Date.now() - (lastInput ?? Number(sessionStorage.getItem(TAB_MARK))));
}
