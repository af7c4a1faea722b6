import { anyTabInSession } from "../battery/runs";
import { hasPin, type Profile } from "./profile";

const SHARED_IDLE_MS = 10 * 60_000;
const PIN_IDLE_MS = 5 * 60_000;
const TAB_MARK = "studyloom.active";

/** A shared device's profile belongs to the tab that signed in: it outlives a reload, but not the tab or a long pause. */
export function markTab(): void {
  sessionStorage.setItem(TAB_MARK, String(Date.now()));
}

export function ownsSharedProfile(): boolean {
  return idleMs() < SHARED_IDLE_MS;
}

function idleMs(): number {
  return Math.abs(Date.now() - Number(sessionStorage.getItem(TAB_MARK)));
}

/** Reloads a device that is left alone outside a session. That locks it again, or signs out of a shared one. */
export function guardUnattended(current: () => Profile | undefined): void {
  const check = async () => {
    const limit = current()?.supervised ? SHARED_IDLE_MS : hasPin() ? PIN_IDLE_MS : undefined;
    if (await anyTabInSession()) markTab();
    else if (limit !== undefined && idleMs() >= limit) location.reload();
  };
  for (const type of ["pointerdown", "click", "keydown", "wheel"])
    addEventListener(type, onActivity, { passive: true });
  document.addEventListener("visibilitychange", check);
  setInterval(check, 5_000);
}

/** The periodic check covers sessions, where a write on every response would be in the way. */
function onActivity(): void {
  if (!document.querySelector(".session")) markTab();
}
