import type { Page } from "@playwright/test";
import { Player } from "../tasks/player";
import { ParticipantApp } from "./app";

const SECONDS = 20;

export const dsst = (key: string, rest: object = {}) => ({
  type: "dsst",
  key,
  parameters: { duration_s: SECONDS, practice_trials: 0 },
  ...rest,
});

export const battery = (steps: object[] = [dsst("dsst")], rest: object = {}) => ({
  code: "core",
  name: "Core",
  steps,
  ...rest,
});

export const schedule = (...events: object[]) => ({
  name: "Test",
  events: events.map((event) => ({ event_code: "baseline", name: "Baseline", battery: "core", ...event })),
});

/** Gets through a DSST in a moment, by moving the device's clock over each wait. */
export class Hurried extends ParticipantApp {
  private nextTrial = 0;

  /** For a page that has not been opened yet. All pages of a browser profile share the clock. */
  static async on(page: Page): Promise<Hurried> {
    await page.clock.install();
    return new Hurried(page);
  }

  /** From a DSST's instructions to its first symbol. */
  async startTask(): Promise<void> {
    await this.page.locator(".task-action").click();
    await this.page.locator(".dsst-legend").waitFor();
    await this.page.clock.fastForward(1000);
    this.nextTrial = 0;
  }

  /** Presses the digits, one for each symbol, and returns once the next symbol is showing and all are stored. */
  async answer(digits: string): Promise<void> {
    const player = new Player(this.page, "keyboard");
    await player.trial(this.nextTrial);
    for (const digit of digits) {
      await player.press(digit);
      await player.trial(++this.nextTrial);
    }
    await this.page.locator('.session[data-saving="saved"]').waitFor();
  }

  async endTask(seconds = SECONDS): Promise<void> {
    await this.page.clock.fastForward(seconds * 1000);
    await this.page.locator(".dsst-legend").waitFor({ state: "detached" });
    await this.page.clock.fastForward(1200);
  }

  async playTask(digits: string): Promise<void> {
    await this.startTask();
    await this.answer(digits);
    await this.endTask();
  }

  /** A visit of one DSST, from the home screen back to it. */
  async doVisit(visit: string, digits: string): Promise<void> {
    await this.begin(visit);
    await this.playTask(digits);
    await this.finish();
  }
}
