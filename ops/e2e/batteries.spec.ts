import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./harness";
import { button, choose, field, fromMenu, submit } from "./staff/screens";
import { expectSaved, newBattery, publish } from "./staff/studio";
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

test("a designer builds, reorders and previews a battery, and publishes two versions", async ({
  page,
  signIn,
  newStudy,
}) => {
  const study = await newStudy({ batteries: [], schedule: null });
  await signIn("designer");
  await page.goto(study.url("design/batteries"));
  await expect(page.getByText("No batteries yet")).toBeVisible();
  await newBattery(page, "Speed", "Break", "Instructions");
  await field(page, "Title in English").fill("Welcome");
  await field(page, "Text in English").fill("Sit down.");
  await expect(page.getByText("Step 2 is not written in French")).toBeVisible();
  await field(page, "Title in French").fill("Bienvenue");
  await page.getByRole("searchbox", { name: "Search the library" }).fill("symbol");
  await expect(page.getByRole("button", { name: /^Add / })).toHaveCount(1);
  await button(page, "Add Digit Symbol Substitution Test").click();
  await page.getByLabel("Time allowed").fill("900");
  await expect(page.getByRole("group", { name: /^3\. Digit/ })).toContainText("whole number from 1 to 300");
  await expect(button(page, "Publish…")).toBeDisabled();
  await page.getByLabel("Time allowed").fill("120");
  await button(page, /^3\. Digit/).click();

  const grip = (title: RegExp) => button(page.getByRole("group", { name: title }), "Reorder");
  await grip(/^1\. Break/).press("Space");
  await expect(page.getByText("Moving step 1 to place 1")).toBeAttached();
  await page.keyboard.press("ArrowDown");
  await expect(page.getByText("Moving step 1 to place 2")).toBeAttached();
  await page.keyboard.press("Space");
  await grip(/^2\. Break/).dragTo(grip(/^3\. Digit/), { steps: 5 });
  await button(page, "3. Break").click();
  await choose(page, "Show this step", "If a score");
  await choose(page, "Instrument", "dsst");
  await choose(page, "Score", "correct");
  await field(page, "Threshold").fill("40");
  await expect(page.getByRole("list", { name: "Flow" })).toContainText(/Shown if “Correct.*is at least 40\./);
  await page.getByText("The decision table that this writes").click();
  await expect(page.getByRole("cell", { name: ">= 40", exact: true })).toBeVisible();
  await check(page, "form");

  await expectSaved(page);
  const writes: string[] = [];
  page.on("request", (request) => request.method() !== "GET" && writes.push(request.url()));
  await button(page, "Preview").click();
  const preview = page.frameLocator("iframe");
  // The preview takes the focus as it starts, which would close an open list.
  await expect(preview.getByRole("heading", { name: "Welcome" })).toBeFocused();
  await choose(page, "Language", "French");
  await expect(preview.getByRole("heading", { name: "Bienvenue" })).toBeVisible();
  for (const [device, width] of Object.entries({ Desktop: 1366, Tablet: 820, Phone: 390 })) {
    await page.getByText(device, { exact: true }).last().click();
    await expect.poll(() => preview.locator("body").evaluate(() => innerWidth)).toBe(width);
  }
  await preview.getByRole("button", { name: "Continuer" }).press("Enter");
  await expect(preview.locator(".instrument")).not.toBeEmpty();
  await check(page, "preview");
  expect(writes).toEqual([]);
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
  await button(page, "Close").click();
  await publish(page, "1.0.0");

  await button(page, "Edit").click();
  await page.getByLabel("Show participants their scores").check();
  await publish(page, "1.1.0", "Scores are shown");
  await fromMenu(page, /^Actions for /, "Duplicate");
  await submit(page, "Open the builder");
  await expect(page.getByRole("group", { name: "3. Break" })).toContainText("at least 40");
  await fromMenu(page, "More", "Discard the draft");
  await submit(page, "Discard");
  await expect(button(page, "Continue editing")).toHaveCount(0);

  await page.getByRole("button", { name: "Upload a file" }).click();
  await publishFile(page, file("ten.json", readFileSync(new URL("../demo/ten-tasks.battery.json", import.meta.url))));
  await expect(page.getByRole("row", { name: /ten_tasks/ })).toContainText("and 7 more");
  await check(page, "batteries");

  await fromMenu(page, /^Actions for Speed/, "Versions");
  const download = page.waitForEvent("download");
  // The dialog may show the list that it last had while it fetches the new one.
  const newest = page.getByRole("table", { name: "Versions" }).getByRole("row", { name: /^1\.1\.0/ });
  await newest.getByRole("link", { name: "Download" }).click();
  expect(JSON.parse(readFileSync(await (await download).path(), "utf8"))).toMatchObject({
    show_scores: true,
    steps: [{ type: "instructions" }, { type: "dsst", parameters: { duration_s: 120 } }, { type: "break" }],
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
  await expect(button(page, "Actions for Core")).toBeVisible();
  await expect(page.getByRole("button", { name: /New battery|Upload|Edit/ })).toHaveCount(0);
});
