import { expect } from "@playwright/test";
import type { Player } from "./player";
import type { Script } from "./script";

const PACE = { stimulus_ms: 130, gap_ms: 100, practice_trials: 1 };

/** Watches a sequence until it is time to repeat it. No element comes twice in one sequence. */
async function memorise(player: Player, index: number, shown: string, attribute?: string): Promise<string[]> {
  const seen = new Set<string>();
  await player.until(shown);
  if (index === 1) await player.onView("watching");
  while (!(await player.sees(`[data-trial="${index}"]`))) {
    for (const element of await player.read(shown, attribute)) seen.add(element);
    await player.wait(96);
  }
  await player.think(400);
  return [...seen];
}

/** Each mark is a sequence: passed, or failed by giving it in the wrong direction. */
async function recallDigits(player: Player, backward: boolean, marks: boolean[]): Promise<void> {
  for (const [index, right] of marks.entries()) {
    const digits = await memorise(player, index, ".digit-span-digit");
    await player.press("5");
    await player.press("undo", "Backspace");
    for (const digit of right === backward ? digits.reverse() : digits) await player.press(digit);
    if (index === 2 && !backward) await player.onView("test");
    if (marks.length === 1) await player.onView("practice-still");
    await player.press("done", "Enter");
  }
}

export const digitSpan: Script = {
  step: { type: "digit_span", parameters: PACE },
  blocks: 2,
  practise: (player, block) => recallDigits(player, block === 1, [true]),
  play: (player, block) =>
    recallDigits(
      player,
      block === 1,
      block === 0 ? [true, true, false, true, false, false] : [true, false, false, false],
    ),
  scores: { forward_span: 3, forward_correct: 3, backward_span: 2, backward_correct: 1 },
};

async function recallBlocks(player: Player, marks: boolean[]): Promise<void> {
  for (const [index, right] of marks.entries()) {
    const blocks = await memorise(player, index, ".task-lit", "value");
    for (const block of right ? blocks : blocks.reverse()) await player.pick(block);
    if (index === 2) await player.onView("test");
    if (marks.length === 1) await player.onView("practice-still");
    await player.press("done", "Enter");
  }
}

export const corsi: Script = {
  step: { type: "corsi", parameters: { ...PACE, max_length: 3 } },
  practise: (player) => recallBlocks(player, [true]),
  play: (player) => recallBlocks(player, [true, false, true, true]),
  scores: { span: 3, correct: 3, total: 9 },
};

const NUMBERS = Array.from({ length: 25 }, (_, index) => String(index + 1));
const ALTERNATING = [..."ABCDEFGHIJKL"].flatMap((letter, index) => [String(index + 1), letter]).concat("13");

export const trailMaking: Script = {
  step: { type: "trail_making", parameters: { practice_trials: 1 } },
  blocks: 2,
  async practise(player) {
    await player.trial(0);
    await player.onView("practice-still");
    await player.pick("1");
  },
  async play(player, block) {
    await player.trial(0);
    await player.think(120);
    for (const [index, label] of (block === 0 ? NUMBERS : ALTERNATING).entries()) {
      if (index > 0) await player.wait(block === 0 ? 120 : 170);
      if (label === "F") {
        await player.pick("9");
        await expect(player.page.getByRole("status")).toHaveText(/ 6$/);
        await player.pick("6");
        await player.onView("test");
      }
      await player.pick(label);
    }
  },
  scores: { a_seconds: 3, b_seconds: 4.2, b_minus_a_seconds: 1.2, b_over_a: 1.4, a_errors: 0, b_errors: 1 },
};
