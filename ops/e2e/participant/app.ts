import type { Page } from "@playwright/test";
import { expect, expectAccessible } from "../harness";

/** The participant app in English, as a participant uses it. Instruments are played with the drivers in `../tasks`. */
export class ParticipantApp {
  constructor(readonly page: Page) {}

  /** Opens the link and waits until the network is no longer needed. */
  async open(link: string): Promise<void> {
    await this.page.goto(link);
    await this.expectText("Ready to use without internet.");
  }

  /** From the home screen to the visit's first step. */
  async begin(visit: string): Promise<void> {
    await this.press(`Start: ${visit}`);
    await this.press("Begin");
    await this.page.locator(".session").waitFor();
  }

  async resume(visit: string): Promise<void> {
    await this.press(`Continue: ${visit}`);
    await this.press("Continue");
    await this.page.locator(".session").waitFor();
  }

  /** From the last screen of a visit to the home screen. */
  async finish(): Promise<void> {
    await this.expectHeading("Thank you");
    await this.press("Done");
    await this.expectHeading("To do now");
  }

  press(button: string): Promise<void> {
    return this.page.getByRole("button", { name: button, exact: true }).click();
  }

  expectHeading(name: string): Promise<void> {
    return expect(this.page.getByRole("heading", { name, exact: true })).toBeVisible();
  }

  expectText(text: string | RegExp): Promise<void> {
    return expect(this.page.getByText(text).first()).toBeVisible();
  }

  expectAllSent(): Promise<void> {
    return this.expectText("Everything has been sent.");
  }

  expectWaiting(results: number): Promise<void> {
    return this.expectText(new RegExp(`^${results} results? (is|are) saved on this device`));
  }
}

/** Checks a screen with axe and for sideways scrolling. It saves a picture if STUDYLOOM_E2E_PICTURES names a folder. */
export async function inspect(page: Page, name: string): Promise<void> {
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} fits`).toBe(true);
  const folder = process.env.STUDYLOOM_E2E_PICTURES;
  if (folder) await page.screenshot({ path: `${folder}/${name}.png`, fullPage: true, scale: "css" });
}
