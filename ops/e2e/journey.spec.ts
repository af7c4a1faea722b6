import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, passwordOf, TWO_VISITS, test } from "./harness";
import type { Username } from "./harness/api";
import { ParticipantApp } from "./participant/app";
import { button, choose, fromMenu, goTo, look, row, signInByForm, signOut, submit, upload } from "./staff/screens";
import { publish } from "./staff/studio";
import { playDsst } from "./tasks/dsst";

const UNQUOTED_COMMA = /,(?=(?:[^"]*"[^"]*")*[^"]*$)/;
const BATTERY = { code: "core", name: "Core", steps: [{ type: "dsst", parameters: { duration_s: 12 } }] };

async function moveClock(page: Page, distance: string): Promise<void> {
  const moved = page.waitForResponse("**/api/demo/clock");
  await fromMenu(page, /^Demo clock/, `Forward ${distance}`);
  expect((await moved).ok()).toBe(true);
}

async function openParticipant(page: Page, code: string): Promise<void> {
  await goTo(page, "Participants");
  await row(page, "Participants", code).getByRole("link", { name: code }).click();
}

test("a study runs from a drawn schedule to a searchable audit trail", async ({ page, phone, newStudy, inbox }) => {
  test.setTimeout(240_000);
  const study = await newStudy({ batteries: [BATTERY], schedule: null });
  const [diligent, silent] = [`s-001.${study.id}@example.org`, `s-002.${study.id}@example.org`];
  const arriveAs = async (username: Username) => {
    await page.goto(study.url());
    await signInByForm(page, username, passwordOf(username));
  };

  await test.step("a designer publishes the diagram, once its script is gone", async () => {
    const diagram = readFileSync(TWO_VISITS, "utf8");
    await arriveAs("designer");
    await expect(page.getByText("No schedule yet")).toBeVisible();
    await upload(page, "schedule.bpmn", diagram.replace("</bpmn:process>", '<bpmn:scriptTask id="run_code"/>$&'));
    await expect(page.getByText("run_code").first()).toBeVisible();
    await expect(button(page, "Publish…")).toBeDisabled();

    await upload(page, "schedule.bpmn", diagram);
    await submit(page, "Replace the draft");
    await publish(page, "1.0.0");
    await expect(row(page, "Schedule versions", "Version 1")).toContainText("Demo designer");
    await signOut(page);
  });

  let link = "";
  await test.step("a coordinator enrols by form and from a file, and invitations go out", async () => {
    await arriveAs("coordinator");
    await goTo(page, "Participants");
    await button(page, "Enrol a participant").click();
    await choose(page, "Arm", "training");
    await look(page, "enrol");
    await submit(page, "Enrol", { Code: "S-001", Email: diligent });
    await expect(row(page, "Visits", "Baseline")).toContainText("Open");

    await goTo(page, "Participants");
    await page.getByRole("link", { name: "Import a file" }).click();
    await upload(page, "participants.csv", `code,arm,email\nS-002,control,${silent}\n`);
    await button(page, "Enrol 1 participant").click();
    await expect(row(page, "Participants", "Active")).toHaveText([/^S-001/, /^S-002/]);
    await look(page, "participants");

    await goTo(page, "Demo inbox");
    await page.getByRole("searchbox").fill(study.id);
    await expect(page.getByRole("button", { name: silent })).toBeVisible();
    await page.getByRole("button", { name: diligent }).click();
    link = (await page.getByRole("link", { name: "Open as this participant" }).getAttribute("href")) ?? "";
    await look(page, "inbox");
  });

  await test.step("the participant does the DSST without a network, and it arrives when the network returns", async () => {
    const app = new ParticipantApp(phone);
    await app.open(link);
    await phone.context().setOffline(true);
    await app.begin("Baseline");
    await playDsst(phone, { correct: 9, wrong: 1 });
    await app.finish();
    await phone.reload();
    await app.expectWaiting(1);
    await openParticipant(page, "S-001");
    await expect(row(page, "Visits", "Baseline")).toContainText("Open");

    await phone.context().setOffline(false);
    await app.expectAllSent();
  });

  await test.step("staff see the completed visit and the server's score", async () => {
    await page.reload();
    await expect(row(page, "Visits", "Baseline")).toContainText(/Completed.*Correct\D*9/);
    await expect(row(page, "Visits", "Week 4")).toContainText("Upcoming");
    await expect(page.getByRole("region", { name: "Adherence" })).toContainText("100%");
    await look(page, "participant");
  });

  await test.step("the silent participant is reminded, followed up, and misses the window", async () => {
    await moveClock(page, "3 days");
    expect(await inbox.sentTo(silent)).toHaveLength(2);
    expect(await inbox.sentTo(diligent)).toHaveLength(1);

    await goTo(page, "Tasks");
    await expect(row(page, "Tasks", "Overdue visit")).toHaveText([/^NormalBaseline is overdue for S-002/]);
    await button(page, "Baseline is overdue for S-002").click();
    await button(page, "Claim").click();
    await expect(button(page, "Claim")).toHaveCount(0);
    await button(page, "Resolve").click();
    await submit(page, "Resolve task", { Outcome: "Called twice with no answer" });
    await expect(page.getByText("Nothing to follow up")).toBeVisible();

    await moveClock(page, "1 week");
    await openParticipant(page, "S-002");
    await expect(row(page, "Visits", "Baseline")).toContainText("Missed");
    await expect(row(page, "Visits", "Week 4")).toContainText("An earlier visit was missed");
    await signOut(page);
  });

  await test.step("a data manager exports the sessions", async () => {
    await arriveAs("data-manager");
    await goTo(page, "Sessions");
    const download = page.waitForEvent("download");
    await fromMenu(page, "Export CSV", "Sessions");
    const [header = [], ...sessions] = readFileSync(await (await download).path(), "utf8")
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(UNQUOTED_COMMA));
    const scores = ["correct", "attempted", "errors"].map((name) => header.indexOf(`dsst.${name}`));
    expect(sessions.map((cells) => scores.map((column) => cells[column]))).toEqual([["9", "10", "1"]]);
    expect(sessions[0]).toContain("S-001");
    await signOut(page);
  });

  await test.step("a monitor finds each step in the trail", async () => {
    await arriveAs("monitor");
    await page.getByRole("searchbox", { name: "Search the trail" }).fill("S-002");
    await expect(row(page, "Audit entries", "S-001")).toHaveCount(0);
    await expect(row(page, "Audit entries", "S-002")).toContainText([
      "closed as missed",
      "Task resolved",
      "Task claimed",
      "Task raised",
      "reminder",
      "opened",
      "S-002 enrolled",
    ]);
    await look(page, "audit-trail");
  });
});
