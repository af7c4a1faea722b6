import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, TWO_VISITS, test } from "./harness";
import { button, choose, field, fromMenu, look, row, submit, upload } from "./staff/screens";
import { expectSaved, palette, publish, settings, step } from "./staff/studio";

const DIAGRAM = readFileSync(TWO_VISITS, "utf8");

async function downloadDraft(page: Page): Promise<string> {
  const download = page.waitForEvent("download");
  await fromMenu(page, "More", "Download the file");
  return readFileSync(await (await download).path(), "utf8");
}

test("a draft survives bad files and a second editor, and its release is compared with the last", async ({
  page,
  signIn,
  newStudy,
}) => {
  const study = await newStudy();
  const draftAt = `/api/studies/${study.id}/drafts/schedule/schedule`;
  await signIn("designer");
  await page.goto(study.url("design/schedule"));
  await button(page, "Edit").click();
  await step(page, "Week 4").click();

  await test.step("a fault appears on its element as it is made, and goes when it is undone", async () => {
    await field(settings(page), "Target day").fill("-30");
    await expect(page.locator('.diagram-bad[data-element-id="week_4"]')).toBeVisible();
    await expect(button(page, "Publish…")).toBeDisabled();
    await look(page, "fault");
    await button(page, "Undo").click();
    await expect(page.getByText("Nothing to fix")).toBeVisible();
  });

  await test.step("what is no schedule is refused, and the draft is kept", async () => {
    await field(settings(page), "Target day").fill("30");
    await expectSaved(page);
    const before = await downloadDraft(page);
    for (const [cause, content] of Object.entries({
      "cannot be read at line": DIAGRAM.slice(0, 900),
      "Camunda 8 diagram": DIAGRAM.replace("Camunda Platform", "Camunda Cloud"),
      "not a study schedule": DIAGRAM.replaceAll('calledElement="visit"', 'calledElement="invoice"'),
      "2 MB": DIAGRAM.padEnd(2_200_000),
    })) {
      await upload(page, "other.bpmn", content);
      await expect(page.getByRole("alert", { name: /other.bpmn cannot be opened/ })).toContainText(cause);
    }
    expect((await study.api.get<{ content: string }>(draftAt)).content).toBe(before);

    // As it comes back from Camunda Modeler, with a note and an element template.
    const edited = before
      .replace('calledElement="visit"', '$& camunda:modelerTemplate="org.studyloom.visit"')
      .replace(/<bpmn:startEvent [^>]*>/, "$&<bpmn:documentation>Protocol, section 6</bpmn:documentation>");
    await upload(page, "desktop.bpmn", edited);
    await submit(page, "Replace the draft");
    await step(page, "Week 4").click();
    for (const entry of ["Wait for event", "Staff task", "Signature"]) await palette(page, entry);
    await expect(settings(page).getByRole("checkbox", { name: "Needs a signature" })).toBeChecked();
    await expectSaved(page);
    expect(await downloadDraft(page)).toMatch(/section 6.*modelerTemplate="org.studyloom.visit"/s);
  });

  await test.step("a colleague's save is not overwritten without a choice", async () => {
    const { head, content } = await study.api.get<{ head: { revision: string }; content: string }>(draftAt);
    await study.api.put(draftAt, {
      name: "Theirs",
      based_on: 1,
      revision: head.revision,
      content: content.replace('value="30"', 'value="31"'),
    });
    await field(settings(page), "Name").fill("Final sign-off");
    await expect(page.getByText("has saved changes to this draft")).toBeVisible();
    await look(page, "conflict");
    await button(page, "Use theirs, and drop mine").click();
    await expect(page.getByText("Day 31", { exact: true })).toBeVisible();
    await expect(step(page, "Sign off")).toBeVisible();
  });

  await test.step("the release says what changed", async () => {
    await button(page, "Publish…").click();
    await expect(page.getByRole("list", { name: "Changes" })).toContainText("Target day: 28 → 31");
    await look(page, "publish");
    await submit(page, "Publish", { "Release notes": "Later, and signed" });
    await expect(row(page, "Schedule versions", "Version 1.1.0")).toContainText("Later, and signed");
    await button(page, "Deprecate").click();
    await submit(page, "Deprecate", { Reason: "Too early" });
    await expect(row(page, "Schedule versions", "Version 1.0.0")).toContainText(/Deprecated.*Too early/);
    await look(page, "versions");
    await button(page, "Compare").click();
    const later = page.getByRole("region", { name: "Version 1.1.0" });
    await expect(later.locator('.diagram-warning[data-element-id="week_4"]')).toBeVisible();
    await expect(later.getByText("Added", { exact: true })).toHaveCount(3);
    await look(page, "comparison");
  });
});

test("a decision is written from the diagram, tried, and steers its branch", async ({ page, signIn, newStudy }) => {
  const study = await newStudy({ schedule: null });
  await signIn("designer");
  await page.goto(study.url("design/schedule"));
  await button(page.getByRole("group", { name: "Diary bursts" }), "Start from this").click();
  await step(page, "Closing visit").click();
  await palette(page, "Decision");
  await expect(settings(page).getByText("Choose the decision that picks the path")).toBeVisible();
  await button(page, "Write a new decision").click();
  await field(page, "Score").fill("Correct at Baseline");
  await page.getByRole("option").first().click();
  await submit(page, "Write the table", { Name: "Retest needed", "Cut-off": "25" });

  await page.locator(".decision-editor td.input-cell").first().click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("< 20");
  await expect(page.getByText(/has no rule when .* is 20/)).toBeVisible();
  await field(page, "Add an input").click();
  await page.getByRole("option", { name: "Arm", exact: true }).click();
  const trial = page.getByRole("region", { name: "Try it" });
  await expect(field(trial, "Arm")).toBeVisible();
  await trial.getByLabel(/^Correct at Baseline/).fill("19");
  await button(trial, "Try these values").click();
  await expect(trial.getByText('Result: result is "low", by rule 1')).toBeVisible();
  await expect(page.locator(".decision-editor").getByTitle("Powered by bpmn.io")).toBeVisible();
  await look(page, "decision");
  await publish(page, "1.0.0");

  await page.getByRole("tab", { name: "Schedule" }).click();
  await button(page, "Continue editing").click();
  await page.getByRole("tab", { name: "Burden" }).click();
  await expect(row(page, "Burden by visit", "Diary")).toContainText("63");
  await expect(row(page, "Burden by visit", "New visit")).toHaveCount(0);
  await choose(page, "Which result\\?", "low");
  await expect(row(page, "Burden by visit", "New visit")).toBeVisible();
  await expect(page.getByText("+98 d: Baseline completed")).toBeVisible();
  await look(page, "burden");
  await publish(page, "1.0.0");
  await expect(page.getByText("It runs on version no. 1 of the decision Retest needed")).toBeVisible();

  await signIn("coordinator");
  await page.reload();
  await expect(page.getByRole("table", { name: "Visits" })).toBeVisible();
  await expect(page.getByRole("button", { name: /Edit|Open a file|Start from/ })).toHaveCount(0);
});
