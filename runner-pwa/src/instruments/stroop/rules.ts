import type { SpeededParameters } from "../shared/play-speeded";
import type { Rules } from "../shared/rules";
import { interferenceScores } from "../shared/speed-scores";

export const COLOURS = ["red", "green", "blue", "yellow"] as const;
export type Colour = (typeof COLOURS)[number];

const CONDITIONS = COLOURS.flatMap((ink) => [true, false].map((congruent) => ({ ink, congruent })));

/** A stimulus is written `word:ink`. */
export function wordAndInk(stimulus: string): [Colour, Colour] {
  return stimulus.split(":") as [Colour, Colour];
}

export const rules: Rules<SpeededParameters> = {
  blocks: () => ["main"],
  items: ({ trials }, _block, random) =>
    random.balanced(CONDITIONS, trials).map(({ ink, congruent }) => {
      const word = congruent ? ink : random.pick(COLOURS.filter((colour) => colour !== ink));
      return { stimulus: `${word}:${ink}`, answer: ink };
    }),
  score: ({ min_rt_ms }, trials) =>
    interferenceScores(trials, min_rt_ms, (trial) => {
      const [word, ink] = wordAndInk(trial.stimulus);
      return word === ink;
    }),
};
