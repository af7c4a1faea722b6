import type { Page } from "@playwright/test";
import { Player } from "./player";

/** Slow enough not to be flagged as implausible. */
const PACE_MS = 320;

/** Looks the large symbol up in the legend, and presses its digit or else the next one. */
export async function answerSymbol(player: Player, index: number, right: boolean, afterMs = PACE_MS): Promise<void> {
  await player.trial(index);
  const legend = await player.read(".dsst-legend svg", "data-symbol");
  const place = legend.indexOf(await player.first(".dsst-stimulus svg", "data-symbol"));
  await player.think(afterMs);
  await player.press(String(((right ? place : place + 1) % 9) + 1));
}

/**
 * Plays a DSST in real time, from its instructions until it has left the screen. Allow it a second for
 * each answer. `afterAnswer` is called after each of the test's answers, with how many there have been.
 */
export async function playDsst(
  page: Page,
  plan: { correct: number; wrong?: number; afterAnswer?: (count: number) => Promise<void> },
): Promise<void> {
  const player = new Player(page, "keyboard");
  await player.goOn();
  await player.until(".task-stage");
  if (await player.sees('[data-phase="practice"]')) {
    for (let index = 0; ; index++) {
      await player.until(`[data-trial="${index}"], .task-action`);
      if (await player.sees(".task-action")) break;
      await answerSymbol(player, index, true, 0);
    }
    await player.goOn();
  }
  for (let index = 0; index < plan.correct + (plan.wrong ?? 0); index++) {
    await answerSymbol(player, index, index < plan.correct);
    await plan.afterAnswer?.(index + 1);
  }
  await page.locator(".dsst-legend").waitFor({ state: "detached", timeout: 0 });
  await page.locator(".task-stage").waitFor({ state: "detached" });
}
