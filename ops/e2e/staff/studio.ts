import type { Locator, Page } from "@playwright/test";
import { expect } from "../harness";
import { button, submit } from "./screens";

export function palette(page: Page, entry: string): Promise<void> {
  return button(page.getByRole("toolbar", { name: "Add a step" }), entry).click();
}

/** A step on the diagram, by its name. */
export function step(page: Page, name: string): Locator {
  return page.locator(".modeler .djs-shape").filter({ hasText: name });
}

export function settings(page: Page): Locator {
  return page.getByRole("region", { name: "Settings" });
}

export async function expectSaved(page: Page): Promise<void> {
  await expect(page.getByRole("status", { name: "Saving" })).toHaveText("Saved");
}

/** Publishes the open draft, and expects it to get that version. */
export async function publish(page: Page, version: string, notes?: string): Promise<void> {
  await button(page, "Publish…").click();
  await submit(page, "Publish", notes ? { "Release notes": notes } : {});
  await expect(page.getByText(`is published as version ${version}`).last()).toBeVisible();
}

export async function newBattery(page: Page, name: string, ...steps: string[]): Promise<void> {
  await button(page, "New battery").click();
  await submit(page, "Open the builder", { Name: name });
  for (const title of steps) await button(page, `Add ${title}`).click();
}
