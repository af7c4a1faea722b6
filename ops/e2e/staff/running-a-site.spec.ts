import { expect, test } from "../harness";
import { button, choose, field, fromMenu, goTo, look, row, submit } from "./screens";

const DAY_MS = 86_400_000;

function inToronto(now: Date, days: number) {
  const iso = new Date(Date.parse(now.toLocaleDateString("sv-SE", { timeZone: "America/Toronto" })) + days * DAY_MS);
  const shown = iso.toLocaleDateString("en-GB", { day: "numeric", month: "short", year: "numeric", timeZone: "UTC" });
  return { typed: iso.toISOString().slice(0, 10), shown };
}

function clinicSchedule(weekFourDay: number, ...more: object[]) {
  const weekFour = { event_code: "week_4", name: "Week 4", battery: "core", day_offset: weekFourDay };
  return { name: "Clinic", events: [{ event_code: "baseline", name: "Baseline", battery: "core" }, weekFour, ...more] };
}

test("a calendar follows what happens in a participant's life", async ({ page, signIn, newStudy, serverClock }) => {
  const study = await newStudy({ schedule: clinicSchedule(28) });
  const { id } = await study.enrol("S-001");
  const now = await serverClock.now();
  await signIn("study-admin");
  await page.goto(study.url(`participants/${id}`));
  const weekFour = row(page, "Visits", "Week 4");
  await expect(weekFour).toContainText(inToronto(now, 35).shown);

  await button(page, "Correct Enrolment").click();
  await look(page, "correct-anchor");
  await submit(page, "Save date", { Date: inToronto(now, -2).typed, Reason: "Consent was signed earlier" });
  await expect(weekFour).toContainText(inToronto(now, 33).shown);
  await expect(row(page, "Anchors", "Enrolment")).toContainText("Consent was signed earlier");

  await fromMenu(page, "Actions for Baseline", "Extend window");
  await look(page, "extend");
  await submit(page, "Extend window", { "New last day": inToronto(now, 12).typed, Reason: "Travelling" });
  await expect(row(page, "Visits", "Baseline")).toContainText(inToronto(now, 12).shown);

  await fromMenu(page, "Manage", "Add an unscheduled visit");
  await choose(page, "Battery", "Core");
  await look(page, "unscheduled-visit");
  await submit(page, "Add visit", { Name: "Retest", "Last day": inToronto(now, 3).typed, Reason: "Was interrupted" });
  await expect(row(page, "Visits", "Retest")).toContainText("Open");
  await fromMenu(page, "Actions for Retest", "Cancel window");
  await submit(page, "Cancel window", { Reason: "Not needed after all" });
  await expect(row(page, "Visits", "Retest")).toContainText("Cancelled");

  await fromMenu(page, "Manage", "Change time zone");
  await choose(page, "New time zone", "America/Chicago");
  await submit(page, "Change time zone", { Reason: "Moved" });
  await expect(page.getByText("Dates are in America/Chicago time")).toBeVisible();

  await fromMenu(page, "Manage", "Pause");
  await submit(page, "Pause", { Reason: "In hospital" });
  await expect(weekFour).toContainText("Paused");
  await fromMenu(page, "Manage", "Resume");
  await submit(page, "Resume", { Reason: "Home again" });
  await expect(weekFour).toContainText("Upcoming");

  await button(page, "Contact details").click();
  await button(page, "Edit").click();
  await field(page, "Email").fill("corrected@example.org");
  await expect(page.getByText("Send them a new link afterwards")).toBeVisible();
  await look(page, "contact-change");
  await submit(page, "Save", { Phone: "+1 604 555 0100", Reason: "New number" });
  await button(page, "Contact details").click();
  await expect(page.getByRole("link", { name: "+16045550100" })).toBeVisible();
  await look(page, "contact");
  await page.keyboard.press("Escape");
  await page.setViewportSize({ width: 820, height: 1100 });
  await look(page, "participant-on-a-tablet");
  await page.setViewportSize({ width: 1280, height: 800 });

  await fromMenu(page, "Manage", "Withdraw");
  await submit(page, "Withdraw", { Reason: "Asked to stop" });
  await expect(weekFour).toContainText("Withdrawn");

  await page.getByRole("tab", { name: "History" }).click();
  await button(page, "Time zone changed for S-001").click();
  await expect(row(page, "Changes", "Timezone")).toContainText("America/TorontoAmerica/Chicago");
  await look(page, "audit-entry");
});

test("a task is passed on, written up and remedied from within", async ({ page, signIn, newStudy, serverClock }) => {
  const study = await newStudy();
  await study.enrol("S-001");
  await study.enrol("S-002");
  await study.enrol("M-001", { site: "MAD" });
  await serverClock.advance("PT73H");
  await signIn("coordinator");
  await page.goto(study.url("tasks"));
  await expect(row(page, "Tasks", "Overdue visit")).toHaveCount(2);
  await look(page, "tasks");

  await button(page, "Baseline is overdue for S-001").click();
  await fromMenu(page, "Reassign", "Demo investigator");
  await expect(button(page, "Claim")).toHaveCount(0);
  await page.keyboard.press("Escape");
  await expect(row(page, "Tasks", "S-001")).toHaveCount(0);
  await page.getByText("My site's", { exact: true }).click();
  await expect(row(page, "Tasks", "S-001")).toContainText("Demo investigator");

  await button(page, "Baseline is overdue for S-002").click();
  await button(page, "Claim").click();
  await choose(page, "Kind of note", "Phone call");
  await field(page, "Note").fill("Left a message");
  await button(page, "Add to task").click();
  await expect(page.getByText("Phone call, not reached")).toBeVisible();
  await look(page, "task");
  await button(page, "Resend the link").click();
  await expect(page.getByText("The link is on its way")).toBeVisible();

  await button(page, "Mark as missed").click();
  await expect(field(page, "Reason")).toBeFocused();
  await page.keyboard.press("Escape");
  await button(page, "Extend window").click();
  const lastDay = inToronto(await serverClock.now(), 10).typed;
  await submit(page, "Extend window", { "New last day": lastDay, Reason: "Away until next week" });
  await expect(page.getByRole("dialog").getByText("Closed by itself")).toBeVisible();
  await page.keyboard.press("Escape");
  await choose(page, "Status", "Closed by itself");
  await expect(row(page, "Tasks", "Overdue visit")).toHaveText([/S-002/]);
});

test("an amendment is previewed, then applied to one participant and to a site", async ({ page, signIn, newStudy }) => {
  const study = await newStudy({ schedule: clinicSchedule(28) });
  await study.enrol("S-001");
  await study.enrol("S-002");
  await study.enrol("M-001", { site: "MAD" });
  const amended = clinicSchedule(30, { event_code: "week_8", name: "Week 8", battery: "core", day_offset: 56 });
  await study.api.post(`/api/studies/${study.id}/schedules`, Buffer.from(JSON.stringify(amended)));
  await signIn("study-admin");
  await page.goto(study.url("amendments"));

  await button(row(page, "Participants to amend", "S-001"), "1 added, 1 moved").click();
  await expect(row(page, "Changes", "Week")).toHaveText([/Week 4Moves/, /Week 8Appears/]);
  await look(page, "amendment-changes");
  await page.keyboard.press("Escape");

  await page.getByRole("checkbox", { name: "Choose S-001" }).check();
  await button(page, "Apply to 1 participant").click();
  await submit(page, "Apply amendment", { Reason: "Protocol 1.1" });
  await expect(page.getByText("1 participant moved to version 2.")).toBeVisible();
  await look(page, "amendments");

  await choose(page, "Site", "Madrid");
  await button(page, "Apply to 1 participant").click();
  await submit(page, "Apply amendment", { Reason: "Approved in Madrid" });
  await expect(page.getByText("Everyone is on version 2")).toBeVisible();
  await goTo(page, "Amendments");
  await expect(row(page, "Participants to amend", "Version 1")).toHaveText([/^S-002/]);

  await goTo(page, "Settings");
  await button(page, "Pause study").click();
  await submit(page, "Pause study", { Reason: "Safety review" });
  await expect(page.getByText("This study is paused.")).toBeVisible();
  await look(page, "paused");
  await button(page, "Resume study").click();
  await submit(page, "Resume study", { Reason: "Cleared" });
  await expect(page.getByText("This study is paused.")).toHaveCount(0);
});

test("a diary's missed prompts show in words as well as colour", async ({ page, signIn, newStudy, serverClock }) => {
  const prompts = ["08:00", "13:00", "19:00"].map((start) => ({ start, length: "PT1H" }));
  const diary = {
    event_code: "diary",
    name: "Diary",
    battery: "core",
    day_offset: 1,
    interval_days: 1,
    occurrences: 2,
  };
  const study = await newStudy({ schedule: { name: "Diary", events: [{ ...diary, time_windows: prompts }] } });
  await study.enrol("S-001");
  const firstDay = inToronto(await serverClock.now(), 1).shown;
  await serverClock.advance("P4D");
  await study.enrol("S-002", { arm: "training" });
  await signIn("investigator");
  await page.goto(study.url("adherence"));

  await expect(page.getByRole("region", { name: "Whole study" })).toContainText("0 completed · 6 missed · 0 open");
  await expect(row(page, "Adherence by site", "Madrid")).toContainText("0 of 0");
  await expect(row(page, "Adherence by arm", "control")).toContainText("0 of 6");
  await expect(page.getByRole("link", { name: `${firstDay}: 3 missed` })).toBeVisible();
  await look(page, "adherence");
  await page.getByRole("checkbox", { name: "Below 80% only" }).check();
  await expect(row(page, "Adherence by participant", "Toronto")).toHaveText([/^S-001.*0%, low/]);

  await page.getByRole("link", { name: "S-001" }).click();
  await expect(row(page, "Visits", "Missed")).toHaveCount(6);
  const day = button(page, `${firstDay}: 3 missed`);
  if ((await page.getByRole("button", { name: new RegExp(`^${firstDay}:`) }).count()) === 0) {
    await button(page, "Previous month").click();
  }
  await day.click();
  await expect(row(page, "Visits", "Missed")).toHaveText([/08:00–09:00/, /13:00–14:00/, /19:00–20:00/]);
  await look(page, "diary");
});
