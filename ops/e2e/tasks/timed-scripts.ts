import { expect } from "@playwright/test";
import { answerSymbol } from "./dsst";
import type { Player } from "./player";
import type { Script } from "./script";

const WAITS = { min_wait_ms: 400, max_wait_ms: 450, response_window_ms: 800, practice_trials: 1 };
const FINGERS = ["d", "f", "j", "k"];

export const dsst: Script = {
  step: { type: "dsst", parameters: { duration_s: 4, practice_trials: 1 } },
  async practise(player) {
    await player.trial(0);
    await player.onView("practice-still");
    await answerSymbol(player, 0, false);
    await expect(player.page.getByRole("status")).toHaveText(/ [1-9]$/);
    await player.onView("feedback");
    await player.until(".task-action");
    await expect(player.page.locator(".task-page")).toContainText(/0 \w+ 1/);
    await player.onView("practised-still");
    await player.activate(".task-action:first-child");
    await player.until(".task-action:only-child");
    await player.goOn();
    await answerSymbol(player, 0, true);
  },
  async play(player) {
    for (const [index, right] of [true, true, false, true, true].entries())
      await answerSymbol(player, index, right, 600);
    await player.trial(5);
    await player.onView("test");
    await player.until(".task-closing");
    await player.page.keyboard.press("1");
  },
  scores: { correct: 4, attempted: 5, errors: 1, accuracy: 0.8 },
};

async function pressForDisc(player: Player, index: number, afterMs: number): Promise<void> {
  await player.trial(index);
  if (afterMs === 250) await player.onView("test");
  await player.think(afterMs);
  await player.press("press", "Space");
}

export const simpleRt: Script = {
  step: { type: "simple_rt", parameters: { ...WAITS, trials: 5 } },
  practise: (player) => pressForDisc(player, 0, 200),
  async play(player) {
    await pressForDisc(player, 0, 250);
    await pressForDisc(player, 1, 300);
    await player.wait(300);
    await player.press("press", "Space");
    await pressForDisc(player, 3, 350);
    await player.trial(4);
  },
  scores: { median_rt_ms: 300, mean_rt_ms: 300, sd_rt_ms: 50, accuracy: 0.6, correct: 3, anticipations: 1, misses: 1 },
};

/** Presses the lit box, or the one after it. */
async function pressBox(player: Player, index: number, afterMs: number, right: boolean): Promise<void> {
  await player.trial(index);
  if (!right) await player.onView("test");
  const place = (Number(await player.first(".task-lit", "value")) - (right ? 1 : 0)) % 4;
  await player.think(afterMs);
  await player.press(String(place + 1), FINGERS[place]);
}

export const choiceRt: Script = {
  step: { type: "choice_rt", parameters: { ...WAITS, trials: 4 } },
  practise: (player) => pressBox(player, 0, 200, true),
  async play(player) {
    for (const [index, ms] of [300, 400, 500, 200].entries()) await pressBox(player, index, ms, index < 3);
  },
  scores: {
    median_rt_ms: 400,
    mean_rt_ms: 400,
    sd_rt_ms: 100,
    accuracy: 0.75,
    correct: 3,
    errors: 1,
    anticipations: 0,
    misses: 0,
  },
};

/** What a conflict task is showing, and how to answer it rightly or wrongly. */
type Conflict = (player: Player) => Promise<{ congruent: boolean; answer(right: boolean): Promise<void> }>;

/** 300 ms when congruent and 380 ms when not, with one error on the first of four incongruent trials. */
function conflictScript(type: string, look: Conflict): Script {
  return {
    step: { type, parameters: { ...WAITS, trials: 8, min_wait_ms: 250, max_wait_ms: 250 } },
    async practise(player) {
      await player.trial(0);
      await (await look(player)).answer(true);
    },
    async play(player) {
      let incongruent = 0;
      for (let index = 0; index < 8; index++) {
        await player.trial(index);
        const { congruent, answer } = await look(player);
        const errs = !congruent && incongruent++ === 0;
        if (errs) await player.onView("test");
        await player.think(congruent ? 300 : 380);
        await answer(!errs);
      }
    },
    scores: {
      interference_ms: 80,
      congruent_rt_ms: 300,
      incongruent_rt_ms: 380,
      error_interference: 0.25,
      accuracy: 0.875,
      anticipations: 0,
    },
  };
}

export const flanker = conflictScript("flanker", async (player) => {
  const [outer, , middle] = await player.read(".flanker-row svg", "data-points");
  return {
    congruent: outer === middle,
    answer: (right) =>
      (middle === "left") === right ? player.press("left", "ArrowLeft") : player.press("right", "ArrowRight"),
  };
});

export const stroop = conflictScript("stroop", async (player) => {
  const colours = await player.read(".task-key", "value");
  const labels = await player.read(".task-key");
  const ink = colours.indexOf(await player.first("[data-ink]", "data-ink"));
  return {
    congruent: labels[ink]?.startsWith(await player.first("[data-ink]")) ?? false,
    answer(right) {
      const place = (right ? ink : ink + 1) % 4;
      return player.press(colours[place] ?? "", FINGERS[place]);
    },
  };
});
