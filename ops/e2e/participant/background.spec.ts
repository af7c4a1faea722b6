import { launchOptions } from "../harness/chromium";
import { expect, test } from "./fixtures";
import { Records } from "./records";

// The headless shell shows no notifications.
test.use({ launchOptions: launchOptions("whole") });

test("the service worker sends what is queued after the app is closed, and shows a pushed reminder", async ({
  app,
  phone,
  studyOf,
  line,
}) => {
  const records = await Records.enrol(await studyOf());
  const context = phone.context();
  await context.grantPermissions(["notifications"]);
  await app.open(line.via(await records.link()));
  line.down = true;
  await app.doVisit("Baseline", "12");
  const blank = await context.newPage();
  const devtools = await context.newCDPSession(blank);
  const registered = new Promise<string>((resolve) =>
    devtools.on(
      "ServiceWorker.workerRegistrationUpdated",
      ({ registrations: [first] }) => first && resolve(first.registrationId),
    ),
  );
  await devtools.send("ServiceWorker.enable");
  const worker = { origin: new URL(phone.url()).origin, registrationId: await registered };
  await phone.close();

  line.down = false;
  await devtools.send("ServiceWorker.dispatchSyncEvent", { ...worker, tag: "upload", lastChance: false });
  await expect.poll(() => records.sessions()).toMatchObject([{ counts: true }]);

  await blank.goto(line.via("/run/"));
  const data = JSON.stringify({ title: "Baseline is open", body: "It takes a minute.", url: line.via("/run/") });
  await devtools.send("ServiceWorker.deliverPushMessage", { ...worker, data });
  const titles = () =>
    blank.evaluate(async () =>
      (await (await navigator.serviceWorker.ready).getNotifications()).map(({ title }) => title),
    );
  await expect.poll(titles).toEqual(["Baseline is open"]);
});
