import { readFile } from "node:fs/promises";
import { inspect } from "./app";
import { expect, setAccess, test } from "./fixtures";
import { battery, dsst, Hurried, schedule } from "./hurried";
import { Records } from "./records";
import { dumpDatabase, queueLargeEvent, sabotageStorage } from "./storage";

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

test("ten seconds offline at trial 20 of 100 lose and double nothing", async ({ app, phone, studyOf }) => {
  const long = dsst("dsst", { parameters: { duration_s: 90, practice_trials: 0 } });
  const records = await Records.enrol(await studyOf(battery([long])));
  const digits = "1234567891".repeat(10);
  await app.open(await records.link());
  await app.begin("Baseline");
  await app.startTask();

  await app.answer(digits.slice(0, 20));
  await phone.context().setOffline(true);
  await app.answer(digits.slice(20, 40));
  await phone.clock.fastForward(10_000);
  await phone.context().setOffline(false);
  await app.answer(digits.slice(40));
  await app.endTask(90);

  await app.expectAllSent();
  expect(await records.answers()).toEqual([digits]);
});

test("a visit finished offline in time counts, though its sign-in lapses and it arrives hours late", async ({
  app,
  phone,
  studyOf,
  serverClock,
}) => {
  const study = await studyOf(battery(), {
    ...schedule({ window_after_days: 1 }),
    reminder_config: { escalation: { after_hours: 12, notify_coordinator: true } },
  });
  await setAccess(study, { sign_in_days: 1 });
  const records = await Records.enrol(study);
  const closes = Date.parse((await records.windows())[0]?.closes_at ?? "");
  await serverClock.advanceTo(new Date(closes - 22 * HOUR));
  await app.open(await records.link());
  await phone.context().setOffline(true);

  await phone.clock.fastForward(22 * HOUR - 10 * MINUTE);
  await app.doVisit("Baseline", "123");
  await serverClock.advanceTo(new Date(closes + 4 * HOUR));
  expect(await records.openTasks()).toHaveLength(1);
  await phone.clock.fastForward(4 * HOUR + 10 * MINUTE);
  await phone.context().setOffline(false);

  await app.expectText("Your sign-in has ended. Nothing that you have done is lost.");
  await expect.poll(() => records.windows()).toMatchObject([{ state: "completed" }]);
  const [session] = await records.sessions();
  expect(Math.round((closes - Date.parse(session?.finished_at ?? "")) / (5 * MINUTE))).toBe(2);
  expect(Date.parse(session?.ending_received_at ?? "")).toBeGreaterThanOrEqual(closes + 4 * HOUR);
  expect(await records.openTasks()).toEqual([]);
});

test("replies that are lost after the commit make one result", async ({ app, studyOf, line }) => {
  const study = await studyOf();
  const records = await Records.enrol(study);
  const sent = new Map<string, number>();
  line.losesReply = (path) => {
    sent.set(path, (sent.get(path) ?? 0) + 1);
    return path.startsWith("/api/sessions") && (sent.get(path) ?? 0) <= 3;
  };
  await app.open(line.via(await records.link()));

  await app.doVisit("Baseline", "4567");
  await expect(async () => {
    await app.page.clock.fastForward(MINUTE);
    await expect(app.page.getByText("Everything has been sent.")).toBeVisible({ timeout: 300 });
  }).toPass({ intervals: [0] });

  const sessions = await records.sessions();
  expect(sessions).toMatchObject([{ counts: true }]);
  expect(sent.get(`/api/sessions/${sessions[0]?.id}/complete`)).toBe(4);
  expect(await records.answers()).toEqual(["4567"]);
});

test("of two tabs that answer one window, one counts and the other is kept and flagged", async ({
  app,
  phone,
  studyOf,
}) => {
  const records = await Records.enrol(await studyOf());
  await app.open(await records.link());
  await app.begin("Baseline");
  const other = new Hurried(await phone.context().newPage());
  await other.open(phone.url());
  await other.begin("Baseline");

  await app.playTask("111");
  await app.expectAllSent();
  await other.playTask("99");
  await other.expectAllSent();

  expect(await records.sessions()).toMatchObject([
    { counts: true },
    { counts: false, flags: expect.arrayContaining(["duplicate"]) },
  ]);
  expect(await records.answers()).toEqual(["111", "99"]);
});

test("answers outlive a closed database connection, and go straight to the server when the disk is full", async ({
  app,
  phone,
  studyOf,
}) => {
  const records = await Records.enrol(await studyOf());
  const storage = await sabotageStorage(phone);
  await app.open(await records.link());
  await phone.context().setOffline(true);
  await app.begin("Baseline");
  await app.startTask();

  await app.answer("1");
  await storage.closeConnections();
  await app.answer("2");
  const atRest = await dumpDatabase(phone);
  expect(atRest).toContain("AES-GCM key, extractable: false");
  expect(atRest).not.toMatch(/S-001|Baseline|stimulus|token/);

  await storage.fillDisk();
  await phone.keyboard.press("3");
  await app.expectText("Your answers cannot be saved. Keep this page open");
  await phone.context().setOffline(false);
  await app.endTask();

  await app.expectHeading("Thank you");
  expect(await records.answers()).toEqual(["123"]);
  expect(await records.sessions()).toMatchObject([{ counts: true }]);
  await app.finish();
  await app.expectText("There is nothing to do right now.");
  await app.expectAllSent();
});

test("a reload in the second task warns, keeps the first, and restarts the second with a flag", async ({
  app,
  phone,
  studyOf,
}) => {
  const records = await Records.enrol(await studyOf(battery([dsst("first"), dsst("second")])));
  await app.open(await records.link());
  await phone.context().setOffline(true);
  await app.begin("Baseline");
  await app.playTask("111");
  await app.startTask();
  await app.answer("22");

  const warnings: string[] = [];
  phone.on("dialog", (dialog) => warnings.push(dialog.type()) && dialog.accept());
  await phone.reload();
  await app.resume("Baseline");
  await app.expectText("Part 2 of 2");
  await app.playTask("3333");
  await phone.context().setOffline(false);

  await app.expectAllSent();
  expect(warnings).toEqual(["beforeunload"]);
  expect(await records.answers()).toEqual(["111", "22", "3333"]);
  const [session] = await records.sessions();
  expect(session).toMatchObject({ counts: true, instruments: [{ attempts: 1 }, { attempts: 2 }] });
  expect(session?.flags).toContain("restarted");
  expect(session?.flags).not.toContain("replay_mismatch");
  expect(session?.instruments[1]?.scores).toContainEqual(expect.objectContaining({ name: "attempted", value: 4 }));
});

test("a clock that is three hours fast neither hides the window nor makes the visit late", async ({
  app,
  phone,
  studyOf,
  serverClock,
}) => {
  const records = await Records.enrol(await studyOf(battery(), schedule({ window_after_days: 1 })));
  const closes = Date.parse((await records.windows())[0]?.closes_at ?? "");
  await serverClock.advanceTo(new Date(closes - HOUR));
  await phone.clock.setSystemTime(closes + 2 * HOUR);
  await app.open(await records.link());

  await app.doVisit("Baseline", "12");

  await app.expectAllSent();
  expect(await records.sessions()).toMatchObject([{ counts: true, flags: expect.arrayContaining(["clock_wrong"]) }]);
});

test("a 20 MB result is stored, and one over the limit is refused clearly and stays on the device", async ({
  app,
  phone,
  studyOf,
}) => {
  const records = await Records.enrol(await studyOf());
  await app.open(await records.link());
  await app.begin("Baseline");
  await phone.context().setOffline(true);
  await queueLargeEvent(phone, 1000, 20);
  await queueLargeEvent(phone, 1001, 26);
  await app.playTask("12");
  await app.finish();
  await phone.context().setOffline(false);

  await expect.poll(() => records.sessions(), { timeout: 60_000 }).toMatchObject([{ counts: true }]);
  await phone.reload();
  await app.expectText("A result is too large to send. It is still on this device.");
  await inspect(phone, "app-too-large");
  const megabytes = (events: { data: unknown }[]) =>
    events.flatMap(({ data }) => (typeof data === "string" ? [data.length / 2 ** 20] : []));
  const stored = await Promise.all((await records.sessions()).map((session) => records.events(session)));
  expect(megabytes(stored.flat())).toEqual([20]);
  const [copy] = await Promise.all([phone.waitForEvent("download"), app.press("Save a copy")]);
  expect(megabytes(JSON.parse(await readFile(await copy.path(), "utf8")).sessions[0].events)).toEqual([26]);
});
