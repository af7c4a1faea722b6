import { detectionScores, PRESS } from "../shared/detection-scores";
import type { StreamParameters } from "../shared/play-stream";
import { at } from "../shared/random";
import type { Rules } from "../shared/rules";

/** No form's target is a distractor in another, so an earlier visit's habit does not cause errors. */
const TARGETS = [..."XKZV"];
const DISTRACTORS = [..."BCDFGHJLPRST"];

export function targetOf(form: number): string {
  return at(TARGETS, form);
}

export const rules: Rules<StreamParameters> = {
  blocks: () => ["main"],
  items: ({ trials, target_percent }, _block, random, form) =>
    random
      .flags(trials, target_percent)
      .map((isTarget) =>
        isTarget ? { stimulus: targetOf(form), answer: PRESS } : { stimulus: random.pick(DISTRACTORS), answer: null },
      ),
  score: (_parameters, trials) => detectionScores(trials),
};
