import { readFileSync } from "node:fs";
import { expect, test } from "./harness";
import { button, look, row, upload } from "./staff/screens";

test("a design moves to another study as a package, where its participants show on the diagram", async ({
  page,
  signIn,
  newStudy,
}) => {
  const source = await newStudy();
  const copy = await newStudy({ batteries: [], schedule: null });
  await signIn("study-admin");
  await page.goto(source.url("design/package"));
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Export package" }).click();
  const archive = readFileSync(await (await download).path());

  await page.goto(copy.url("design/package"));
  await upload(page, "cut.zip", archive.subarray(0, 500));
  await expect(page.getByText("The archive is damaged or cut short")).toBeVisible();
  await upload(page, "design.zip", archive);
  const schedule = row(page, "Files in the package", "schedule.bpmn");
  await expect(schedule).toContainText("Will be published");
  await look(page, "package");
  await button(page, "Import and publish").click();
  await expect(schedule).toContainText("PublishedAs exported");

  await page.getByRole("tab", { name: "Schedule" }).click();
  await button(page, "Rehearse").click();
  await button(page.getByRole("dialog"), "Rehearse").click();
  await button(page, "Cancel rehearsal").click();
  await expect(page.getByText("The rehearsal was cancelled.")).toBeVisible();

  const { id } = await copy.enrol("S-001");
  await copy.enrol("S-002", { site: "MAD" });
  await page.goto(copy.url("live"));
  await expect(page.locator('[data-container-id="baseline"] .diagram-badge')).toHaveText("2");
  await look(page, "live-view");
  await page.goto(copy.url(`participants/${id}/position`));
  await expect(page.getByText("Open: Baseline")).toBeVisible();
  await expect(page.locator('.paint-here[data-element-id="baseline"]')).toBeVisible();
  await look(page, "position");
});
