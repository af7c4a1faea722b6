/** The service worker: the whole app from its cache, reminders by Web Push, and uploads after the app is closed. */
import { cleanupOutdatedCaches, createHandlerBoundToURL, precacheAndRoute } from "workbox-precaching";
import { NavigationRoute, registerRoute } from "workbox-routing";
import { upload } from "../upload/uploader";

declare const self: ServiceWorkerGlobalScope;

precacheAndRoute(self.__WB_MANIFEST);
cleanupOutdatedCaches();
registerRoute(new NavigationRoute(createHandlerBoundToURL("index.html")));

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

// Only a page knows when no session is running, so a new version never takes over by itself.
self.addEventListener("message", (event) => {
  if (event.data === "activate") void self.skipWaiting();
});

self.addEventListener("sync", (event) => {
  const uploadAll = async () => {
    if (!(await upload())) throw new Error("Not everything was sent, so the browser should try again");
  };
  (event as ExtendableEvent).waitUntil(uploadAll());
});

self.addEventListener("push", (event) => {
  const { title, body, url }: { title: string; body: string; url: string } = event.data?.json() ?? {};
  event.waitUntil(self.registration.showNotification(title ?? "Studyloom", { body, icon: "icon-192.png", data: url }));
});

self.addEventListener("notificationclick", (event) => {
  event.notification.close();
  const { scope } = self.registration;
  const url: unknown = event.notification.data;
  const open = async () => {
    // An open app may be in a session, so it is brought forward as it is.
    const [running] = (await self.clients.matchAll({ type: "window" })).filter((client) =>
      client.url.startsWith(scope),
    );
    await (running?.focus() ?? self.clients.openWindow(typeof url === "string" && url.startsWith(scope) ? url : scope));
  };
  event.waitUntil(open());
});
