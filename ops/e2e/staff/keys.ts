import type { Locator, Page } from "@playwright/test";
import { expect, expectAccessible } from "../harness";
import { keyboardFaults } from "./reach";
import { button, picture } from "./screens";
import { settled } from "./tour";

const DIALOG = "[role=dialog][aria-modal=true]";

/** A button's name, or that of a menu and one of its items. */
export type Opener = string | RegExp | [menu: string | RegExp, item: string];

interface Steps {
  /** Shows once the dialog is whole, if its requests do not tell. */
  ready?: Locator;
  /** Done while it is open. */
  meanwhile?: () => Promise<unknown>;
}

/** Expects that the keyboard reaches all within an element, and that axe finds nothing serious there. */
export async function expectUsable(page: Page, name: string, within = "main"): Promise<void> {
  await settled(page);
  await picture(page, name);
  expect.soft(await keyboardFaults(page, within), name).toEqual([]);
  await expectAccessible(page, within);
}

/** Presses a button, or picks an item of its menu, by keyboard alone. Gives the button. */
export async function press(page: Page, opener: Opener): Promise<Locator> {
  const [name, item] = Array.isArray(opener) ? opener : [opener];
  await settled(page);
  const open = await page.locator(DIALOG).count();
  const control = button(open > 0 ? page.locator(DIALOG).nth(open - 1) : page.getByRole("main"), name).first();
  await expect(control).toBeEnabled();
  await control.press("Enter");
  if (item) {
    const wanted = page.getByRole("menuitem", { name: item, exact: true });
    await expect(page.locator("[role=menu]:focus-within")).toBeVisible();
    const place = await wanted.evaluate((one) =>
      [...document.querySelectorAll("[role=menu]:focus-within [role=menuitem]:not(:disabled)")].indexOf(one),
    );
    for (let step = 0; step <= place; step++) {
      await page.keyboard.press("ArrowDown");
    }
    await expect(wanted).toBeFocused();
    await page.keyboard.press("Enter");
  }
  return control;
}

/**
 * Opens a dialog by keyboard. It must take the focus and keep it, let Tab reach all its controls, pass axe, and on
 * Escape give the focus back.
 */
export async function tryDialog(page: Page, opener: Opener, { ready, meanwhile }: Steps = {}): Promise<void> {
  const dialogs = page.locator(DIALOG);
  const below = await dialogs.count();
  const control = await press(page, opener);
  const dialog = dialogs.nth(below);
  const hasFocus = () => dialog.evaluate((one) => one.contains(document.activeElement));
  await expect.poll(hasFocus, { message: `${opener} takes the focus`, intervals: [20] }).toBe(true);
  await ready?.waitFor();
  await expectUsable(page, `dialog-${String(opener).replaceAll(/\W+/g, "-")}`, DIALOG);
  await meanwhile?.();

  // The button that closes it comes first, so these go round one end and then the other.
  const close = dialog.getByRole("button", { name: "Close", exact: true }).first();
  await close.press("Shift+Tab");
  expect(await hasFocus(), `${opener} keeps the focus`).toBe(true);
  await page.keyboard.press("Tab");
  await expect(close, `${opener} keeps the focus`).toBeFocused();

  await page.keyboard.press("Escape");
  await expect(dialogs, `${opener} closes alone`).toHaveCount(below);
  await expect(control, `${opener} gives the focus back`).toBeFocused();
}

export async function tryDialogs(page: Page, ...openers: Opener[]): Promise<void> {
  for (const opener of openers) {
    await tryDialog(page, opener);
  }
}

/** Goes to an address of the app without loading it again. */
export async function turnTo(page: Page, address: string): Promise<void> {
  await page.evaluate((to) => {
    history.pushState(null, "", to);
    dispatchEvent(new PopStateEvent("popstate"));
  }, address);
  await settled(page);
}

/** Picks from a list field by the arrow key. */
export async function pick(page: Page, select: Locator, option: string | RegExp): Promise<void> {
  await select.press("ArrowDown");
  const wanted = page.getByRole("option", { name: option, exact: true }).first();
  await expect(wanted).toBeVisible();
  for (let left = await page.getByRole("option").count(); left > 0; left--) {
    if (await wanted.getAttribute("data-combobox-selected")) break;
    await page.keyboard.press("ArrowDown");
  }
  await page.keyboard.press("Enter");
  await expect(wanted).toBeHidden();
}
