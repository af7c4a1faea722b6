import type { Page } from "@playwright/test";
import { expect } from "../harness";

type Visit = () => Promise<void>;

const asking = new WeakMap<Page, Set<unknown>>();

/** Waits until the page has its answers and has drawn them. */
export async function settled(page: Page): Promise<void> {
  const open = asking.get(page) ?? new Set();
  if (!asking.has(page)) {
    asking.set(page, open);
    page.on("request", (request) => open.add(request));
    page.on("requestfinished", (request) => open.delete(request));
    page.on("requestfailed", (request) => open.delete(request));
    page.on("domcontentloaded", () => open.clear());
  }
  const drawn = () =>
    page.evaluate(async () => {
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      return document.querySelector("h1") !== null && document.querySelector("[aria-label=Loading]") === null;
    });
  await expect.poll(async () => open.size === 0 && (await drawn()) && open.size === 0, { intervals: [20] }).toBe(true);
}

/** The names in the navigation, or in one of its groups. */
export async function pageNames(page: Page, group?: string): Promise<string[]> {
  await settled(page);
  const navigation = page.getByRole("navigation", { name: "Main" });
  const links = (group ? navigation.getByRole("group", { name: group }) : navigation).getByRole("link");
  return links.locator(".mantine-NavLink-label").allTextContents();
}

/** Visits the open page once under each of its tabs, going from one to the next by the arrow key. */
export async function tourTabs(page: Page, visit: Visit): Promise<void> {
  await settled(page);
  const tabs = page.locator("main [role=tablist]").first().getByRole("tab");
  const selected = tabs.and(page.locator("[aria-selected=true]"));
  await visit();
  for (let left = (await tabs.count()) - 1; left > 0; left--) {
    const before = await selected.innerText();
    await selected.press("ArrowRight");
    await expect(selected).not.toHaveText(before);
    await settled(page);
    await visit();
  }
}

export async function tour(page: Page, names: string[], visit: Visit): Promise<void> {
  for (const name of names) {
    await page.locator("nav[aria-label=Main] a").getByText(name, { exact: true }).dispatchEvent("click");
    await tourTabs(page, visit);
  }
}
