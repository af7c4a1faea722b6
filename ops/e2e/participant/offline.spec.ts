import { devices } from "@playwright/test";
import { inspect } from "./app";
import { expect, test } from "./fixtures";
import { battery, Hurried, schedule } from "./hurried";
import { Records } from "./records";

const DAY = 24 * 60 * 60_000;

test("from a cold start with no network, visits open in turn for weeks and all count", async ({
  playwright,
  launchOptions,
  studyOf,
  line,
  serverClock,
}, info) => {
  const plan = schedule(
    {},
    { event_code: "second", name: "Second", depends_on: "baseline" },
    { event_code: "later", name: "Later", anchor: "visit:second:completed", day_offset: 20, window_after_days: 3 },
  );
  const records = await Records.enrol(await studyOf(battery(), plan));
  const launch = () =>
    playwright.chromium.launchPersistentContext(info.outputPath("profile"), {
      ...launchOptions,
      ...devices["Pixel 7"],
    });
  const first = await launch();
  const installing = await Hurried.on(await first.newPage());
  await installing.open(line.via(await records.link()));
  const session = await first.newCDPSession(installing.page);
  expect((await session.send("Page.getInstallabilityErrors")).installabilityErrors).toEqual([]);
  await first.close();

  line.down = true;
  const cold = await launch();
  const app = await Hurried.on(await cold.newPage());
  await app.open(line.via("/run/"));
  await app.expectText("After you finish an earlier visit");
  await inspect(app.page, "app-home");
  await app.doVisit("Baseline", "1");
  await app.doVisit("Second", "22");
  await app.expectText("There is nothing to do right now.");
  await app.expectWaiting(2);
  await inspect(app.page, "app-home-waiting");
  await app.page.clock.fastForward(21 * DAY);
  await app.doVisit("Later", "333");

  await serverClock.advance("P21DT5M");
  line.down = false;
  await app.page.reload();
  await app.expectAllSent();
  await cold.close();
  expect(await records.sessions()).toMatchObject([0, 1, 2].map((form) => ({ counts: true, form })));
  expect(await records.answers()).toEqual(["1", "22", "333"]);
});

test("a new version waits for the session's end, and keeps the queue and the cached batteries", async ({
  app,
  phone,
  studyOf,
  line,
}) => {
  const records = await Records.enrol(await studyOf(battery(), schedule({ persistent: true })));
  await app.open(line.via(await records.link()));
  line.losesReply = (path) => path.startsWith("/api/");
  await app.doVisit("Baseline", "1");
  await app.begin("Baseline");
  await app.startTask();
  await app.answer("2");

  // The next release: every script has a new address, and the old ones are gone.
  line.rewritePath = (path) => path.replace("/assets/", "/gone/").replace("/assets-2/", "/assets/");
  line.rewriteReply = (path, body) =>
    /\.(js|html)|\/$/.test(path)
      ? Buffer.from(`${body}`.replaceAll("assets/", "assets-2/").replaceAll(/("revision":")/g, "$12"))
      : body;
  await phone.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect
    .poll(() => phone.evaluate(async () => Boolean((await navigator.serviceWorker.ready).waiting)))
    .toBe(true);
  await app.answer("2");
  await app.endTask();
  await app.expectHeading("Thank you");
  line.down = true;
  await app.press("Done");

  await expect(phone.locator('script[src*="assets-2/"]')).toBeAttached();
  await app.expectWaiting(2);
  await app.doVisit("Baseline", "333");
  line.down = false;
  line.losesReply = () => false;
  await phone.reload();
  await app.expectAllSent();
  expect((await records.answers()).sort()).toEqual(["1", "22", "333"]);
});

test("a battery that does not match its hash is not run", async ({ app, phone, studyOf, line }) => {
  const records = await Records.enrol(await studyOf());
  line.rewriteReply = (path, body) =>
    path.endsWith("/bundle") ? Buffer.from(`${body}`.replace('"duration_s":20', '"duration_s":21')) : body;
  await phone.goto(line.via(await records.link()));
  await app.expectText("This visit is not on your device yet.");

  line.rewriteReply = (_, body) => body;
  await phone.reload();
  await expect(phone.getByRole("button", { name: "Start: Baseline" })).toBeVisible();
});
