import type { Page } from "@playwright/test";
import { expect, test } from "../harness";
import { inspect } from "../participant/app";
import { choose, DEMO_SURVEY, NOTHING_PUBLISHED, release, schedule } from "./study";

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

test("a designer mends an imported survey, previews and releases it, and then renames a question", async ({
  page,
  signIn,
  newStudy,
}) => {
  const study = await newStudy(NOTHING_PUBLISHED);
  await signIn("designer");
  await page.goto(study.url("design/surveys"));
  const elements = [
    { type: "boolean", name: "smoker", title: "Do you smoke?" },
    { type: "text", inputType: "number", name: "packs", title: "Packs a day", visibleIf: "{smokes} = true" },
  ];
  const buffer = Buffer.from(`\uFEFF${JSON.stringify({ title: "Habits", pages: [{ elements }] })}`, "utf16le");
  await page.locator("input[type=file]").setInputFiles({ name: "habits.json", mimeType: "application/json", buffer });

  const packs = page.getByRole("group", { name: "Packs a day" });
  await expect(packs.getByText("{smokes} is not a question of this survey")).toBeVisible();
  await expect(page.getByRole("button", { name: "Release" })).toBeDisabled();
  await packs.getByRole("button", { name: "Packs a day" }).click();
  await inspect(page, "builder-findings");
  await packs.getByLabel("Show only if").fill("{smoker} = true");
  // The finding's going moves everything below it, the menu included.
  await expect(page.getByText("Ready to release: 2 items.")).toBeVisible();
  await press(page, "Add a question");
  await page.getByRole("menuitem", { name: "One choice" }).click();
  await page.getByLabel("Wording").fill("Cough");
  await page.getByLabel("Choices").fill("0 | Never\n2 | Often");
  await expect(page.getByText("Ready to release: 3 items.")).toBeVisible();
  await page.getByRole("tab", { name: "Scales" }).click();
  await press(page, "Add a scale");
  await page.getByLabel("Label", { exact: true }).fill("Risk");
  await page.getByRole("combobox", { name: "Items", exact: true }).click();
  await page.getByRole("option", { name: "smoker" }).click();
  await page.getByRole("option", { name: "q1" }).click();
  await page.getByLabel("Bands").fill("0 | Low\n3 | High");
  await page.getByLabel("Bands").click();
  await expect(page.getByRole("button", { name: "Release" })).toBeEnabled();
  await inspect(page, "builder-scales");

  await page.getByRole("tab", { name: "Preview" }).click();
  await choose(page, "Do you smoke?", "Yes");
  await page.getByLabel("Packs a day").fill("1");
  await choose(page, "Cough", "Often");
  await inspect(page, "builder-preview");
  await press(page, "Finish");
  await expect(page.getByText("3 (High)")).toBeVisible();
  await press(page, "Release");

  await press(page, "Open");
  await packs.getByRole("button", { name: "Packs a day" }).click();
  await packs.getByLabel("Name").fill("packs_daily");
  await expect(packs.getByText('If it was renamed from "packs"')).toBeVisible();
  await page.getByRole("tab", { name: "Question map" }).click();
  await page.getByLabel("Is packs_daily new or renamed?").selectOption("Renamed from packs");
  await expect(page.getByLabel("ItemOID of packs_daily")).toHaveValue("IT.habits.packs");
  await inspect(page, "builder-map");
  await press(page, "Release");
  await expect(page.getByRole("row", { name: /Habits habits 2/ })).toBeVisible();
});

test("a coordinator enters a survey for a participant, amends it and reads an item's history", async ({
  page,
  signIn,
  newStudy,
}) => {
  const study = await newStudy(NOTHING_PUBLISHED);
  await release(study, "week", DEMO_SURVEY);
  await schedule(study, "week");
  const { id } = await study.enrol("S-001");
  await signIn("coordinator");
  await page.goto(study.url(`participants/${id}/surveys`));

  await press(page, "Enter a survey");
  await page.getByRole("combobox", { name: "Survey" }).selectOption({ index: 1 });
  for (const row of ["I got up ready", "I nodded off", "I lost the thread"]) await choose(page, row, "No day");
  await press(page, "Next");
  await choose(page, "coffee", "No");
  await inspect(page, "entry");
  await press(page, "Continue");
  await page.getByLabel("Reason").fill("Given over the phone");
  await press(page, "Save the answers");
  await expect(page.getByText("Entered by staff")).toBeVisible();

  await press(page, "Answers");
  await press(page, "Amend");
  await choose(page, "I nodded off", "Three to five days");
  await press(page, "Next");
  await press(page, "Continue");
  await page.getByLabel("Reason").fill("Misheard");
  await press(page, "Save the amendment");

  await expect(page.getByRole("row", { name: "Strain (synthetic) 5 Middling" })).toBeVisible();
  await press(page, "History (2)");
  await expect(page.getByText("“No day” amended to “Three to five days”")).toBeVisible();
  await inspect(page, "response");
});
