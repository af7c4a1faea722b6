import { anyTabInSession } from "./battery/runs";

const CHECK_EVERY_MS = 60 * 60_000;

/** Tells with a `change` event that the app is now cached, or that a new version is ready. */
export const updates = new EventTarget();

let registration: ServiceWorkerRegistration | undefined;
let superseded = false;

export async function registerWorker(): Promise<void> {
  if (!navigator.serviceWorker || import.meta.env.DEV) return;
  const announce = () => updates.dispatchEvent(new Event("change"));
  let controlled = isAppCached();
  navigator.serviceWorker.addEventListener("controllerchange", () => {
    superseded = controlled;
    controlled = true;
    announce();
  });
  registration = await navigator.serviceWorker.register(`${import.meta.env.BASE_URL}sw.js`).catch(() => undefined);
  const watch = () => registration?.installing?.addEventListener("statechange", announce);
  registration?.addEventListener("updatefound", watch);
  watch();
  announce();
  setInterval(() => registration?.update().catch(() => undefined), CHECK_EVERY_MS);
}

/** The worker takes control only once it has cached every file, the instruments included. */
export function isAppCached(): boolean {
  return Boolean(navigator.serviceWorker?.controller);
}

/** A new version waits until the home screen is showing and no tab is in a session. */
export async function applyUpdate(atHome: AbortSignal): Promise<void> {
  if (!(superseded || registration?.waiting) || (await anyTabInSession()) || atHome.aborted) return;
  if (superseded) location.reload();
  else registration?.waiting?.postMessage("activate");
}
