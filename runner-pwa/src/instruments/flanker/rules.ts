import type { SpeededParameters } from "../shared/play-speeded";
import type { Rules } from "../shared/rules";
import { interferenceScores } from "../shared/speed-scores";

const CONGRUENT = ["<<<<<", ">>>>>"];
const ROWS = ["<<<<<", "<<><<", ">>>>>", ">><>>"];

export const rules: Rules<SpeededParameters> = {
  blocks: () => ["main"],
  items: ({ trials }, _block, random) =>
    random.balanced(ROWS, trials).map((row) => ({ stimulus: row, answer: row[2] === "<" ? "left" : "right" })),
  score: ({ min_rt_ms }, trials) =>
    interferenceScores(trials, min_rt_ms, (trial) => CONGRUENT.includes(trial.stimulus)),
};
