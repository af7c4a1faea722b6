import type { Player } from "./player";
import type { Script } from "./script";

const PACE = { stimulus_ms: 140, gap_ms: 100, practice_trials: 1 };
const HIT_MS = 160;

interface Plan {
  letters: number;
  hits: number;
  falseAlarms: number;
  /** Given the letters so far; undefined for one that is not counted. */
  isTarget(seen: string[]): boolean | undefined;
}

/** Presses for the first so many targets, and the first so many other letters. */
async function watch(player: Player, plan: Plan): Promise<void> {
  const left = { true: plan.hits, false: plan.falseAlarms, undefined: 0 };
  const seen: string[] = [];
  while (seen.length < plan.letters) {
    await player.trial(seen.length);
    if (seen.length === 3) await player.onView("test");
    seen.push(await player.first(".task-character"));
    if (left[`${plan.isTarget(seen)}`]-- > 0) {
      await player.think(HIT_MS);
      await player.press("press", "Space");
    }
  }
}

/** The first visit's form looks for X. */
const isX = (seen: string[]) => seen.at(-1) === "X";
const isTwoBack = (seen: string[]) => (seen.length > 2 ? seen.at(-1) === seen.at(-3) : undefined);

function cptScript(each: number, hits: number, falseAlarms: number, scores: Script["scores"]): Script {
  return {
    step: { type: "cpt", parameters: { ...PACE, trials: 2 * each, target_percent: 50 } },
    practise: (player) => watch(player, { letters: 1, hits: 1, falseAlarms: 0, isTarget: isX }),
    play: (player) => watch(player, { letters: 2 * each, hits, falseAlarms, isTarget: isX }),
    scores: { hits, misses: each - hits, false_alarms: falseAlarms, hit_rt_ms: HIT_MS, ...scores },
  };
}

/** z(0.7) - z(0.3), and no bias. */
const THREE_OF_FOUR = { d_prime: 1.048801, criterion: 0 };

export const cpt = cptScript(4, 3, 1, THREE_OF_FOUR);

/** The figure that the statpsych package publishes for these counts. */
export const publishedCpt = cptScript(100, 82, 46, { d_prime: 1.002793, criterion: -0.40196 });

export const nBack: Script = {
  step: { type: "n_back", parameters: { ...PACE, n: 2, trials: 8, target_percent: 50 } },
  practise: (player) => watch(player, { letters: 3, hits: 1, falseAlarms: 0, isTarget: isTwoBack }),
  play: (player) => watch(player, { letters: 10, hits: 3, falseAlarms: 1, isTarget: isTwoBack }),
  scores: { ...THREE_OF_FOUR, hits: 3, misses: 1, false_alarms: 1, hit_rt_ms: HIT_MS },
};
