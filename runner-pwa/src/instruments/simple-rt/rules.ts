import { PRESS } from "../shared/detection-scores";
import type { SpeededParameters } from "../shared/play-speeded";
import type { Rules } from "../shared/rules";
import { speedScores } from "../shared/speed-scores";

export const rules: Rules<SpeededParameters> = {
  blocks: () => ["main"],
  items: ({ trials }) => Array.from({ length: trials }, () => ({ stimulus: "disc", answer: PRESS })),
  score(parameters, trials) {
    // With one button there is no wrong one.
    const { errors: _, ...scores } = speedScores(trials, parameters.min_rt_ms);
    return scores;
  },
};
