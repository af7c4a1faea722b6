import { backlog } from "./backlog";
import { upload } from "./uploader";

const FIRST_RETRY_MS = 2_000;
const LONGEST_RETRY_MS = 60_000;

/** Tells of each finished round of uploading with a `round` event. */
export const courier = new EventTarget();

let latest: Promise<void> = Promise.resolve();
let next: Promise<void> | undefined;
let retry: ReturnType<typeof setTimeout> | undefined;
let pause = FIRST_RETRY_MS;
let retryRefused = true;

/** Uploads now, or straight after the round that is under way. A failed round is repeated for as long as it takes. */
export function sendQueued(options: { retryRefused?: boolean } = {}): Promise<void> {
  retryRefused ||= options.retryRefused ?? false;
  next ??= latest.then(round);
  latest = next;
  return next;
}

async function round(): Promise<void> {
  next = undefined;
  clearTimeout(retry);
  const options = { retryRefused };
  retryRefused = false;
  const reached = await upload(options).catch(() => false);
  if (!reached) retry = setTimeout(sendQueued, pause * (0.75 + Math.random() / 2));
  pause = reached ? FIRST_RETRY_MS : Math.min(pause * 2, LONGEST_RETRY_MS);
  courier.dispatchEvent(new Event("round"));
}

export function startCourier(): void {
  addEventListener("online", () => void sendQueued());
  document.addEventListener("visibilitychange", () => void (document.hidden ? handOver() : sendQueued()));
  void sendQueued();
}

/** Where the browser offers Background Sync, the service worker finishes the job after the app is closed. */
async function handOver(): Promise<void> {
  if ((await backlog()).waiting === 0) return;
  const registration: (ServiceWorkerRegistration & { sync?: { register(tag: string): Promise<void> } }) | undefined =
    await navigator.serviceWorker?.getRegistration();
  await registration?.sync?.register("upload").catch(() => undefined);
}
