import type { Page } from "@playwright/test";
import { expect, test } from "../harness";
import { arrive } from "./demo";
import { button, field, goTo, look } from "./screens";

const SEARCH = /\/api\/studies\/[^/]+\/audit\?/;

const total = (page: Page) => page.getByRole("status").filter({ hasText: /^[\d,]+ entr/ });
const entries = (page: Page) => page.getByRole("table", { name: "Audit entries" }).locator("tbody tr");

/** The place in the chain of one of the entries shown. */
async function numberOf(page: Page, place: number): Promise<number> {
  await entries(page).nth(place).getByRole("button").click();
  const words = await page
    .getByRole("dialog")
    .getByText(/^Number /)
    .innerText();
  await page.keyboard.press("Escape");
  return Number(/[\d,]+/.exec(words)?.[0].replace(/,/g, ""));
}

test("a monitor pages back through the trail, and narrows it to a bar of the histogram", async ({ page }) => {
  await arrive(page, "monitor", "Audit trail");
  await expect(total(page)).toHaveText(/entries$/, { timeout: 120_000 });

  const lastOfFirstPage = await numberOf(page, -1);
  const older = page.waitForResponse(/before=/);
  await button(page, "Older entries").click();
  await older;
  await expect(page).toHaveURL(new RegExp(`before=${lastOfFirstPage}$`));
  await expect.poll(() => numberOf(page, 0)).toBeLessThan(lastOfFirstPage);
  const firstOfSecondPage = await numberOf(page, 0);
  await page.reload();
  expect(await numberOf(page, 0)).toBe(firstOfSecondPage);
  await button(page, "Newest entries").click();
  await expect.poll(() => numberOf(page, 0)).toBeGreaterThan(lastOfFirstPage);

  const bars = page.getByRole("toolbar", { name: "Entries over time" }).getByRole("button");
  const counts = await bars.evaluateAll((all) => all.map((bar) => bar.ariaLabel?.split(": ")[1] ?? ""));
  // Neither the first bar nor the last, which are open at one end.
  const place = counts.findIndex((words, at) => at > 0 && at < counts.length - 1 && words !== "0 entries");
  expect(place).toBeGreaterThan(0);
  await bars.first().focus();
  for (let step = 0; step < place; step++) {
    await page.keyboard.press("ArrowRight");
  }
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/\?from=.*&to=/);
  await expect(total(page)).toHaveText(new RegExp(`^${counts[place]}`));
  await page.goBack();
  await expect(page).toHaveURL(/audit$/);

  await field(page, "Search the trail").fill("S-005");
  await expect(page).toHaveURL(/q=S-005/);
  await goTo(page, "Audit trail");
  await expect(field(page, "Search the trail")).toHaveValue("");
});

// Other tests share this server's index, so its replies are altered on their way. AuditSearchTest stops a real one.
test("the trail says when its index is behind or down, and a participant's history goes on", async ({ page }) => {
  await page.route(SEARCH, async (route) =>
    route.fulfill({ json: { ...(await (await route.fetch()).json()), lag: 4200 } }),
  );
  await arrive(page, "monitor", "Audit trail");
  const behind = page.getByText("The index is 4,200 entries behind the trail");
  const exporting = page.getByRole("link", { name: "Export CSV" });
  await expect(behind).toBeVisible();
  await expect(exporting).toHaveCount(0);
  await look(page, "trail-behind");
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await expect(behind).toHaveCount(0);
  await expect(exporting).toBeVisible();

  const detail = "The search index is not answering.";
  await page.route(SEARCH, (route) =>
    route.fulfill({ status: 503, contentType: "application/problem+json", json: { status: 503, detail } }),
  );
  await field(page, "Search the trail").fill("S-005");
  await expect(page.getByRole("main").getByRole("alert")).toContainText(detail);
  await expect(entries(page)).toHaveCount(0);
  await expect(exporting).toHaveCount(0);
  await look(page, "trail-down");

  await goTo(page, "Participants");
  await page.getByRole("link", { name: "S-005" }).click();
  await page.getByRole("tab", { name: "History" }).click();
  await expect(entries(page).filter({ hasText: "S-005" }).first()).toBeVisible();
});
