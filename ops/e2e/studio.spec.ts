import { join } from "node:path";
import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./harness";
import { ParticipantApp } from "./participant/app";
import { button, choose, field, goTo, row, submit } from "./staff/screens";
import { newBattery, palette, publish, settings, step } from "./staff/studio";
import { playDsst } from "./tasks/dsst";

/** With STUDYLOOM_E2E_PICTURES set to docs/images, this retakes the tutorial's pictures. */
async function picture(page: Page, name: string): Promise<void> {
  const folder = process.env.STUDYLOOM_E2E_PICTURES;
  if (folder) {
    const style = ".mantine-Notifications-root, .mantine-Tooltip-tooltip { display: none }";
    await page.screenshot({ path: join(folder, `tutorial-${name}.png`), animations: "disabled", style });
  }
}

const tab = (page: Page, name: string) => page.getByRole("tab", { name, exact: true }).click();

test("the tutorial: a two-arm study is set up, drawn, rehearsed, published and done, by the screens alone", async ({
  page,
  phone,
  signIn,
  inbox,
}) => {
  const code = `SLEEP-${Date.now()}`;
  const email = `${code.toLowerCase()}@example.org`;
  await signIn("admin");

  await test.step("set up the study", async () => {
    await page.goto("/studies");
    await button(page, "New study").click();
    for (const arm of ["control", "training"]) {
      await field(page, "Arms").fill(arm);
      await field(page, "Arms").press("Enter");
    }
    await submit(page, "Create study", { Name: "Sleep training", Code: code });
    await expect(page.getByText("3 things still needed")).toBeVisible();
    await expect(button(page, "Go live")).toBeDisabled();
    await expectAccessible(page);
    await picture(page, "checklist");

    await page.getByRole("link", { name: "Add a site" }).click();
    await button(page, "Add a site").click();
    await choose(page, "Time zone", "America/Toronto");
    await submit(page, "Save site", { Name: "Toronto", Code: "TOR" });
    await tab(page, "Team");
    await button(page, "Grant a role").click();
    await choose(page, "Role", "Study administrator");
    await field(page, "Username").fill("admin");
    await field(page, "Username").press("Tab");
    await submit(page, "Grant role");
  });

  await test.step("build a battery", async () => {
    await goTo(page, "Design");
    await page.getByRole("link", { name: "Build a battery" }).click();
    await newBattery(page, "Thinking speed", "Digit Symbol Substitution Test");
    await field(page, "Time allowed").fill("6");
    await expect(page.getByRole("heading", { name: "About 1 minute" })).toBeVisible();
    await picture(page, "battery");
    await publish(page, "1.0.0");
  });

  await test.step("draw the schedule", async () => {
    await tab(page, "Schedule");
    await button(page, "Start from a table of visits").click();
    await button(page, "Add a visit").click();
    await submit(page, "Draw it");

    await step(page, "Baseline").click();
    await palette(page, "Split by arm");
    await field(settings(page), "Name").fill("Training");
    await field(settings(page), "Target day").fill("7");
    await expect(field(settings(page), "Code")).toHaveValue("training");
    await step(page, "Week 4").click();
    await palette(page, "Diary burst");
    await expect(field(settings(page), "First burst on day")).toHaveValue("36");
    await field(settings(page), "Number of bursts").fill("2");
    await expect(button(page, "Publish…")).toBeEnabled();
    await expect(page.getByText("Nothing to fix")).toBeVisible();
    await expect(page.locator(".bjs-powered-by")).toBeVisible();
    await tab(page, "Schedule of assessments");
    await expect(row(page, "Schedule of assessments", "Only after")).toContainText("Which arm? → training");
    await expectAccessible(page);
    await picture(page, "modeler");

    await tab(page, "Burden");
    await expect(page.getByText("16 windows on 16 days")).toBeVisible();
    await choose(page, "In the arm", "training");
    await expect(page.getByText("17 minutes", { exact: true })).toBeVisible();
    await tab(page, "Sample calendar");
    await expect(page.locator('[data-day="prompt"]')).toHaveCount(14);
    await page.locator(".sample-months").scrollIntoViewIfNeeded();
    await picture(page, "calendar");
  });

  await test.step("rehearse and publish it", async () => {
    await button(page, "Rehearse").click();
    const rehearsal = page.getByRole("dialog", { name: "Rehearse the draft" });
    await rehearsal.getByLabel("Virtual participants").fill(process.env.STUDYLOOM_E2E_PICTURES ? "10" : "2");
    await button(rehearsal, "Rehearse").click();
    await expect(rehearsal.getByRole("heading", { name: "Rehearsal results" })).toBeVisible({ timeout: 120_000 });
    await expect(rehearsal.getByText("Nobody got stuck")).toBeVisible();
    await rehearsal.evaluate((dialog) => dialog.querySelector("figure")?.scrollIntoView({ block: "center" }));
    await picture(page, "rehearsal");
    await page.keyboard.press("Escape");

    await publish(page, "1.0.0");
    await tab(page, "Set-up");
    await button(page, "Go live").click();
    await submit(page, "Go live");
  });

  await test.step("enrol a participant, who completes the baseline", async () => {
    await goTo(page, "Participants");
    await button(page, "Enrol a participant").click();
    await choose(page, "Arm", "training");
    await submit(page, "Enrol", { Code: "S-001", Email: email });

    const app = new ParticipantApp(phone);
    await app.open(await inbox.linkFor(email));
    await app.begin("Baseline");
    await playDsst(phone, { correct: 3, wrong: 0 });
    await app.finish();
    await app.expectAllSent();
    await page.reload();
    await expect(row(page, "Visits", /^Baseline/)).toContainText(/Completed.*Correct\D*3/);
    await expect(row(page, "Visits", /^Training/)).toContainText("Upcoming");
  });
});
