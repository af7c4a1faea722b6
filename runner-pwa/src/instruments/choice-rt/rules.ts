import type { SpeededParameters } from "../shared/play-speeded";
import type { Rules } from "../shared/rules";
import { speedScores } from "../shared/speed-scores";

/** From left to right. */
export const BOXES = ["1", "2", "3", "4"];

export const rules: Rules<SpeededParameters> = {
  blocks: () => ["main"],
  items: ({ trials }, _block, random) => random.balanced(BOXES, trials).map((box) => ({ stimulus: box, answer: box })),
  score: (parameters, trials) => speedScores(trials, parameters.min_rt_ms),
};
