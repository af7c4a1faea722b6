import type { Locator, Page } from "@playwright/test";
import { expect, expectAccessible } from "../harness";

/** Checks the screen with axe, and leaves a picture of it if pictures are wanted. */
export async function look(page: Page, name: string): Promise<void> {
  await expect(page.getByRole("status", { name: "Loading" })).toHaveCount(0);
  await expect(page.getByText("This page could not be shown.")).toHaveCount(0);
  await expectAccessible(page);
  await picture(page, name);
}

export async function picture(page: Page, name: string): Promise<void> {
  const folder = process.env.STUDYLOOM_E2E_PICTURES;
  if (folder) {
    await page.evaluate(() => scrollTo(0, 0));
    const fullPage = (await page.getByRole("dialog").count()) === 0;
    await page.screenshot({ path: `${folder}/${name}.png`, fullPage });
  }
}

export function button(within: Page | Locator, name: string | RegExp): Locator {
  return within.getByRole("button", { name, exact: true });
}

/** A field by the start of its label, which may end in the mark of a required one. */
export function field(within: Page | Locator, label: string): Locator {
  return within.getByLabel(new RegExp(`^${label}( \\*)?$`)).and(within.locator("input, textarea"));
}

export function row(page: Page, table: string, text: string | RegExp): Locator {
  return page.getByRole("table", { name: table, exact: true }).getByRole("row").filter({ hasText: text });
}

export async function choose(page: Page, label: string, option: string): Promise<void> {
  const select = field(page, label).last();
  await select.click();
  if (await select.isEditable()) {
    await select.fill(option);
  }
  await page.getByRole("option", { name: option, exact: true }).click();
}

export async function fromMenu(page: Page, menu: string | RegExp, item: string): Promise<void> {
  await button(page, menu).click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
}

export async function goTo(page: Page, name: string): Promise<void> {
  await page.getByRole("navigation", { name: "Main" }).getByRole("link", { name, exact: true }).click();
}

/** Fills the topmost dialog's text fields, submits it and waits for it to close. */
export async function submit(page: Page, action: string, values: Record<string, string> = {}): Promise<void> {
  const dialog = page.locator(".mantine-Modal-content").filter({ has: button(page, action) });
  for (const [label, value] of Object.entries(values)) {
    await field(dialog, label).fill(value);
  }
  await button(dialog, action).click();
  await expect(dialog).toHaveCount(0);
}

export async function signInByForm(page: Page, username: string, password: string): Promise<void> {
  await field(page, "Username").fill(username);
  await field(page, "Password").fill(password);
  await button(page, "Sign in").click();
}

export async function signOut(page: Page): Promise<void> {
  await fromMenu(page, /^Account: /, "Sign out");
  await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
}

export async function upload(page: Page, name: string, content: string | Buffer): Promise<void> {
  await page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
}
