import { detectionScores, PRESS } from "../shared/detection-scores";
import type { StreamParameters } from "../shared/play-stream";
import { at } from "../shared/random";
import type { Item, Rules } from "../shared/rules";

export interface Parameters extends StreamParameters {
  n: number;
}

const LETTERS_BY_FORM = ["BFHKMQRX", "CGJLNSTZ"];

export const rules: Rules<Parameters> = {
  blocks: () => ["main"],

  /** The first n letters come before the counted trials: they have nothing to match. */
  items({ n, trials, target_percent }, _block, random, form) {
    const letters = [...at(LETTERS_BY_FORM, form)];
    const items: Item[] = [];
    for (const isTarget of [...Array<boolean>(n).fill(false), ...random.flags(trials, target_percent)]) {
      const earlier = items[items.length - n]?.stimulus;
      items.push(
        isTarget && earlier
          ? { stimulus: earlier, answer: PRESS }
          : { stimulus: random.pick(letters.filter((letter) => letter !== earlier)), answer: null },
      );
    }
    return items;
  },

  score: ({ n }, trials) => detectionScores(trials.slice(n)),
};
