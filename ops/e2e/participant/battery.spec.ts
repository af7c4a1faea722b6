import { readFile } from "node:fs/promises";
import { inspect } from "./app";
import { expect, test } from "./fixtures";
import { battery, dsst, Hurried, schedule } from "./hurried";
import { Records } from "./records";

test("a battery leads through its steps on a small phone, and staff see and export its scores", async ({
  app,
  page,
  phone,
  signIn,
  studyOf,
}) => {
  const steps = [
    { type: "instructions", title: "Before you start", text: "Wear your glasses.\n\n<b>Sit</b> comfortably." },
    dsst("dsst"),
    { type: "break", seconds: 30, skippable: false },
    dsst("extra", { optional: true }),
  ];
  const study = await studyOf(battery(steps, { show_scores: true, delivery: { fullscreen: true } }));
  const records = await Records.enrol(study);
  await phone.setViewportSize({ width: 320, height: 568 });
  await app.open(await records.link());

  await app.press("Start: Baseline");
  await inspect(phone, "app-visit");
  await app.press("Begin");
  await app.expectText("<b>Sit</b> comfortably.");
  await app.press("Stop");
  await inspect(phone, "app-stop");
  await app.press("Keep going");
  await app.press("Continue");
  await app.press("Use the full screen");
  await app.playTask("1234");
  await expect(phone.getByRole("button", { name: "Continue" })).toBeDisabled();
  await inspect(phone, "app-break");
  await phone.clock.fastForward(30_000);
  await app.press("Continue");
  await app.press("Skip this part");
  await expect(phone.locator("dt:text('Symbols answered') + dd")).toHaveText("4");
  await app.expectAllSent();
  await inspect(phone, "app-finished");

  await signIn("investigator");
  await page.goto(study.url("sessions"));
  await expect(page.getByRole("row", { name: /S-001.*Completed.*Correct/ })).toBeVisible();
  await inspect(page, "staff-sessions");
  await page.getByRole("button", { name: "Export CSV" }).click();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: "Sessions", exact: true }).click(),
  ]);
  expect(await readFile(await file.path(), "utf8")).toMatch(
    /dsst\.attempted.*\r\n.*,S-001,TOR,control,baseline,.*,skipped,/,
  );
  await page.getByRole("link", { name: "Baseline" }).click();
  await expect(page.getByRole("row", { name: "Attempted 4" })).toBeVisible();
  await inspect(page, "staff-session");
});

test("a session ends at its time limit or when it may not resume, and its scores can stay hidden", async ({
  app,
  phone,
  studyOf,
}) => {
  const rules = { timeout_minutes: 10, resume: { max_count: 0 }, show_scores: false };
  const records = await Records.enrol(await studyOf(battery([dsst("dsst")], rules)));
  await app.open(await records.link());

  await app.begin("Baseline");
  await phone.clock.fastForward("10:01");
  await app.expectHeading("Time is up");
  await app.press("Done");
  await app.begin("Baseline");
  await app.startTask();
  await app.answer("12");
  await app.press("Stop");
  await app.expectText("you will have to start this visit from the beginning");
  await app.press("Stop now");
  await app.begin("Baseline");
  await app.playTask("3");

  await app.expectAllSent();
  await expect(phone.getByText("Symbols answered")).toBeHidden();
  expect((await records.sessions()).map(({ status }) => status).sort()).toEqual([
    "completed",
    "interrupted",
    "timed_out",
  ]);
  expect((await records.answers()).sort()).toEqual(["12", "3"]);
});

test("a session goes on from another device and back again where the battery allows it", async ({
  app,
  page,
  studyOf,
}) => {
  const records = await Records.enrol(
    await studyOf(battery([dsst("first"), dsst("second"), dsst("third")], { resume: { same_device: false } })),
  );
  await app.open(await records.link());
  await app.begin("Baseline");
  await app.playTask("11");
  await app.press("Stop");
  await app.press("Stop now");
  await app.expectAllSent();

  const laptop = await Hurried.on(page);
  await laptop.open(await records.link());
  await laptop.resume("Baseline");
  await laptop.playTask("22");
  await laptop.press("Stop");
  await laptop.press("Stop now");
  await laptop.expectAllSent();

  await Promise.all([app.page.waitForResponse("**/self/home"), app.page.reload()]);
  await app.resume("Baseline");
  await app.playTask("33");

  await app.expectAllSent();
  expect(await records.answers()).toEqual(["11", "22", "33"]);
  expect(await records.sessions()).toMatchObject([
    { counts: true, instruments: Array(3).fill({ outcome: "finished" }) },
  ]);
});

test("a visit is finished with its last task, however long its closing words stay on the screen", async ({
  app,
  phone,
  studyOf,
  serverClock,
}) => {
  const steps = [dsst("dsst"), { type: "instructions", title: "That is all", text: "Goodbye." }];
  const records = await Records.enrol(await studyOf(battery(steps), schedule({ window_after_days: 1 })));
  await serverClock.advanceTo(new Date(Date.parse((await records.windows())[0]?.closes_at ?? "") - 30 * 60_000));
  await app.open(await records.link());
  await app.begin("Baseline");
  await app.playTask("12");
  await app.expectHeading("That is all");

  await serverClock.advance("PT3H");
  await phone.clock.fastForward("03:00:00");

  await app.expectAllSent();
  expect(await records.sessions()).toMatchObject([{ counts: true }]);
});

test("a visit for another kind of device says so, and one can be declined offline", async ({
  app,
  phone,
  newStudy,
}) => {
  const desk = { ...battery([dsst("dsst")], { delivery: { platforms: ["tablet", "desktop"] } }), code: "desk" };
  const plan = schedule({}, { event_code: "desk", name: "At a desk", battery: "desk" });
  const records = await Records.enrol(await newStudy({ batteries: [battery(), desk], schedule: plan }));
  await app.open(await records.link());
  await phone.context().setOffline(true);

  await app.press("Start: At a desk");
  await app.expectText("This visit has to be done on a tablet or a computer.");
  await app.press("Go back");
  await app.press("Start: Baseline");
  await app.press("I do not want to do this visit");
  await app.press("Skip this visit");
  await app.expectWaiting(1);
  await expect(phone.getByText("Baseline")).toBeHidden();
  const notice = phone.locator(".notice[role=status]");
  const waiting = await notice.boundingBox();
  await phone.context().setOffline(false);

  await app.expectAllSent();
  expect((await notice.boundingBox())?.height, "what is below must not move").toBeCloseTo(waiting?.height ?? 0, 0);
  expect(await records.windows()).toMatchObject([{ state: "declined" }, { state: "unstarted" }]);
});
