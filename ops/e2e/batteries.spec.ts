import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./harness";
import { CUSTOM_FILES } from "./tasks/custom-script";

const file = (name: string, content: string | Buffer) => ({ name, mimeType: "", buffer: Buffer.from(content) });

async function check(page: Page, name: string): Promise<void> {
  await expectAccessible(page);
  const folder = process.env.STUDYLOOM_E2E_PICTURES;
  await page.evaluate(() => scrollTo(0, 0));
  if (folder) await page.screenshot({ path: `${folder}/staff-${name}.png`, fullPage: true });
}

async function publishFile(page: Page, chosen: ReturnType<typeof file>): Promise<void> {
  await page.getByRole("dialog").locator("input[type=file]").setInputFiles(chosen);
  await page.getByRole("dialog").getByRole("button", { name: "Publish" }).click();
}

test("a designer builds a battery in the form, mends a fault and publishes a second version", async ({
  page,
  signIn,
  newStudy,
}) => {
  const study = await newStudy({ batteries: [], schedule: null });
  await signIn("designer");
  await page.goto(study.url("design/batteries"));
  await expect(page.getByText("No battery yet")).toBeVisible();
  await page.getByRole("button", { name: "New battery" }).click();
  await page.getByLabel("Code").fill("speed");
  await page.getByLabel("Name in English").fill("Speed");
  for (const step of ["Break", "Digit Symbol Substitution Test"]) {
    await page.getByPlaceholder("Choose an instrument").click();
    await page.getByRole("option", { name: step }).click();
  }
  await page
    .getByRole("group", { name: /^2\. Digit/ })
    .getByRole("button", { name: "Move up" })
    .click();
  await page.getByLabel("Time allowed").fill("900");
  await page.getByRole("button", { name: "Publish" }).click();
  await expect(page.getByRole("alert")).toContainText("Step 1: duration_s must be a whole number from 1 to 300");
  await check(page, "form");
  await page.getByLabel("Time allowed").fill("120");
  await page.getByRole("button", { name: "Publish" }).click();
  await expect(page.getByText("Speed is published as version 1")).toBeVisible();

  await page.getByRole("button", { name: "Edit" }).click();
  await expect(page.getByLabel("Time allowed")).toHaveValue("120");
  await page.getByLabel("Show participants their scores").check();
  await page.getByRole("button", { name: "Publish" }).click();
  await expect(page.getByText("Speed is published as version 2")).toBeVisible();

  await page.getByRole("button", { name: "Upload a file" }).click();
  await publishFile(page, file("ten.json", readFileSync(new URL("../demo/ten-tasks.battery.json", import.meta.url))));
  await expect(page.getByRole("row", { name: /ten_tasks/ })).toContainText("and 7 more");
  await check(page, "batteries");

  await page
    .getByRole("row", { name: /^Speed/ })
    .getByRole("button", { name: "Versions" })
    .click();
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download" }).first().click();
  expect(JSON.parse(readFileSync(await (await download).path(), "utf8"))).toMatchObject({
    show_scores: true,
    steps: [{ type: "dsst", parameters: { duration_s: 120 } }, { type: "break" }],
  });
  await check(page, "versions");
});

test("a designer adds files, the example task and norms, and is told what is wrong with bad ones", async ({
  page,
  signIn,
  newStudy,
}) => {
  const study = await newStudy({ schedule: null });
  await signIn("designer");
  await page.goto(study.url("design/instruments"));
  await page.getByRole("button", { name: "Digit span" }).click();
  await expect(page.getByRole("dialog")).toContainText("backward_span");
  await check(page, "instrument");
  await page.keyboard.press("Escape");

  const stimuli = page.getByRole("region", { name: "Images and sounds" });
  await stimuli
    .locator("input[type=file]")
    .setInputFiles([file("notes.png", "text"), file("logo.png", CUSTOM_FILES["logo.png"])]);
  await expect(stimuli.getByRole("alert")).toContainText("notes.png");
  await expect(stimuli.getByRole("row", { name: /logo.png/ })).toContainText("Image");

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Example file" }).click();
  const example = readFileSync(await (await download).path(), "utf8");
  await page.getByRole("button", { name: "Upload a task" }).click();
  await publishFile(
    page,
    file("scripted.json", example.replace('"repetitions"', '"on_finish": "go()", "repetitions"')),
  );
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("timeline[0].on_finish");
  await publishFile(page, file("animals.json", example));
  await expect(page.getByRole("row", { name: /Animal or not/ })).toBeVisible();
  await check(page, "instruments");

  await page.getByRole("tab", { name: "Norms" }).click();
  await page.getByRole("button", { name: "Upload norms" }).click();
  await page.getByLabel("Name").fill("Synthetic pilot");
  const table = "instrument;score;age_min;mean;sd\ndsst;correct;60;45,5;12,5\n";
  await publishFile(page, file("flat.csv", table.replace("12,5", "0")));
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("Row 2, column sd");
  await publishFile(page, file("norms.csv", table));
  await expect(page.getByRole("row", { name: /60 and over/ })).toContainText("45.5");
  await check(page, "norms");
});

test("a monitor reads the design but is offered no way to change it", async ({ page, signIn, newStudy }) => {
  const study = await newStudy({ schedule: null });
  await signIn("monitor");
  await page.goto(study.url("design/batteries"));
  await expect(page.getByRole("button", { name: "Versions" })).toBeVisible();
  await expect(page.getByRole("button", { name: /New battery|Upload|Edit/ })).toHaveCount(0);
});
