import { readFileSync } from "node:fs";
import type { Page, Route } from "@playwright/test";
import { expect, test } from "../harness";
import { button, choose, field, fromMenu, goTo, look, row, submit, upload } from "./screens";

async function downloaded(page: Page, click: () => Promise<void>): Promise<string> {
  const download = page.waitForEvent("download");
  await click();
  return readFileSync(await (await download).path(), "utf8");
}

test("a list is imported with progress, and leaves again as a table, as ODM and as a report", async ({
  page,
  signIn,
  newStudy,
}) => {
  const study = await newStudy();
  await signIn("study-admin");
  const download = () => downloaded(page, () => page.getByRole("link", { name: "Download" }).click());

  await page.goto(study.url("participants/import"));
  const rows = Array.from({ length: 30 }, (_, at) => `P-${at + 10};TOR;${at === 0 ? "training" : "control"}`);
  await upload(page, "list.csv", ["Code;Site;Arm", ...rows].join("\n"));
  // The page moves on once it has read the study again, so that request waits until the progress has been seen.
  const held = new Promise<Route>((hold) => page.route(`**/api/studies/${study.id}`, hold, { times: 1 }));
  await button(page, "Enrol 30 participants").click();
  const reading = await held;
  await expect(page.getByText(/^25 of 30 ready/)).toBeVisible();
  await reading.continue();
  await page.getByRole("link", { name: "P-10" }).click();
  expect(await downloaded(page, () => fromMenu(page, "Report", "Download as PDF"))).toMatch(/^%PDF/);

  await goTo(page, "Exports");
  await expect(page.getByText("No session matches")).toBeVisible();
  await look(page, "exports");
  await page.getByRole("radio", { name: "Adherence" }).click();
  await choose(page, "Arm", "training");
  await page.getByRole("radio", { name: "CSV only" }).click();
  await page.getByRole("checkbox", { name: "Semicolons and decimal commas" }).check();
  expect((await download()).trim().split("\r\n").slice(1)).toEqual([
    expect.stringMatching(/^P-10;TOR;training;active;/),
  ]);
  await page.getByRole("radio", { name: "CDISC ODM 1.3.2" }).click();
  await page.getByRole("checkbox", { name: "Include earlier values" }).uncheck();
  expect(await download()).toMatch(/FileType="Snapshot".*<StudyEventDef OID="SE.baseline"/s);

  await page.goto(study.url("integrations/fhir"));
  await button(page, "Add a code").click();
  await field(page, "Score").click();
  await page.getByRole("option").first().click();
  await submit(page, "Save", { Code: "44261-6" });
  await expect(row(page, "LOINC codes", "44261-6")).toBeVisible();
  await look(page, "fhir");
});
