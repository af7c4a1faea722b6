import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { TWO_VISITS, expect, expectAccessible, test } from "./harness";

const DIAGRAM = readFileSync(TWO_VISITS, "utf8");

async function choose(page: Page, button: string, name: string, text: string) {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: button }).click();
  await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(text) });
}

test("a designer sees a diagram's faults on it, corrects it and publishes two versions", async ({
  page,
  signIn,
  newStudy,
}) => {
  const study = await newStudy({ schedule: null });
  await signIn("designer");
  await page.goto(study.url("design/schedule"));
  await expect(page.getByText("No schedule yet")).toBeVisible();
  const publish = page.getByRole("button", { name: "Publish", exact: true });

  await choose(page, "Upload a schedule", "protocol.bpmn", DIAGRAM.slice(0, 900));
  await expect(page.getByText("The XML cannot be read at line")).toBeVisible();

  await choose(page, "Choose another file", "protocol.bpmn", DIAGRAM.replace('"core"', '"mood"'));
  await expect(page.getByText('no published battery "mood"')).toBeVisible();
  await expect(page.locator('.diagram-bad[data-element-id="baseline"]')).toBeVisible();
  await expect(page.locator(".bjs-powered-by")).toBeVisible();
  await expect(publish).toBeDisabled();
  await expectAccessible(page);

  await choose(page, "Choose another file", "protocol.bpmn", DIAGRAM);
  await publish.click();
  await expect(page.getByText("Version 1, which new participants follow")).toBeVisible();
  await expect(page.getByRole("row", { name: /Week 4 core/ })).toContainText("3 days before to 7 after");

  const template = JSON.stringify({
    name: "Shorter",
    events: [{ event_code: "baseline", name: "<b>Day one</b>", battery: "core" }],
  });
  await choose(page, "Upload a new version", "shorter.json", template);
  await publish.click();
  await expect(page.getByText("Version 2, which new participants follow")).toBeVisible();
  await expect(page.locator('[data-element-id="baseline"]')).toContainText("<b>Day one</b>");

  await page.getByRole("button", { name: "Version 1" }).click();
  await expect(page.getByText("Version 1, which has been replaced")).toBeVisible();
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download diagram" }).click();
  expect(readFileSync(await (await download).path(), "utf8")).toBe(DIAGRAM);
  await expectAccessible(page);
});

test("a designer publishes a starter with its decision, tries the decision and changes it", async ({
  page,
  signIn,
  newStudy,
}) => {
  const study = await newStudy({ schedule: null });
  await signIn("designer");
  await page.goto(study.url("design/schedule"));
  await page.getByRole("group", { name: "Score-triggered follow-up" }).getByRole("button", { name: "Preview" }).click();
  await page.getByRole("button", { name: "Publish its decision first" }).click();
  await page.getByRole("button", { name: "Publish", exact: true }).click();
  await expect(page.getByText("It runs on version 1 of the decision Follow-up")).toBeVisible();

  await page.goto(study.url("design/decisions"));
  await page.getByLabel("scores.baseline.dsst.correct").fill("24");
  await page.getByRole("button", { name: "Try these values" }).click();
  await expect(page.getByText('Result: path is "retest"')).toBeVisible();
  await expect(page.getByRole("row", { name: /Matches/ })).toContainText("< 25");
  await expectAccessible(page);

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "score-follow-up.dmn" }).click();
  const table = readFileSync(await (await download).path(), "utf8");
  await choose(page, "Upload a DMN file", "rules.dmn", table.replace("&lt; 25", "&lt; today()"));
  await expect(page.getByText(/rule 1, column .* reads the clock/)).toBeVisible();
  await choose(page, "Choose another file", "rules.dmn", table.replaceAll(" 25<", " 30<"));
  await page.getByRole("button", { name: "Publish", exact: true }).click();
  await expect(page.getByRole("cell", { name: "< 30" })).toBeVisible();
  await expect(page.getByRole("row", { name: /2 Latest/ })).toBeVisible();

  await page.goto(study.url("design/schedule"));
  await expect(page.getByText("A decision has a newer version")).toBeVisible();
});

test("a coordinator reads the schedule and cannot change it", async ({ page, signIn, newStudy }) => {
  const study = await newStudy();
  await signIn("coordinator");
  await page.goto(study.url("design/schedule"));
  await expect(page.getByRole("table", { name: "Visits" })).toBeVisible();
  await expect(page.getByRole("button", { name: /Upload|Preview/ })).toHaveCount(0);
});
