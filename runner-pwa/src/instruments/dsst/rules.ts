import { at, type SeededRandom } from "../shared/random";
import type { Rules } from "../shared/rules";
import { measured, ratio } from "../shared/statistics";

export interface Parameters {
  duration_s: number;
  practice_trials: number;
  show_timer: boolean;
}

const SYMBOLS = ["arch", "bolt", "bowtie", "diamond", "fork", "hook", "ring", "steps", "waves"] as const;
export type SymbolName = (typeof SYMBOLS)[number];

/** The symbols of the digits 1 to 9. No pairing comes back within nine forms. */
export function legend(form: number): SymbolName[] {
  return SYMBOLS.map((_, place) => at(SYMBOLS, place + 4 * form));
}

export const rules: Rules<Parameters> = {
  blocks: () => ["main"],

  /** Nine items for each second allowed, which is more than anyone can answer. */
  items(parameters, _block, random, form) {
    const symbols = legend(form);
    return sequence(parameters.duration_s, random).map((symbol) => ({
      stimulus: symbol,
      answer: String(symbols.indexOf(symbol) + 1),
    }));
  },

  score(parameters, trials) {
    const attempted = trials.filter(
      ({ response_ms }) => response_ms !== null && response_ms < parameters.duration_s * 1000,
    );
    const correct = attempted.filter((trial) => trial.correct).length;
    return {
      correct: measured(correct),
      attempted: measured(attempted.length),
      errors: measured(attempted.length - correct),
      accuracy: ratio(correct, attempted.length),
    };
  },
};

/** Each round of nine holds every symbol once, and no symbol follows itself. */
function sequence(rounds: number, random: SeededRandom): SymbolName[] {
  const symbols: SymbolName[] = [];
  for (let round = 0; round < rounds; round++) {
    const next = random.shuffled(SYMBOLS);
    if (next[0] === symbols.at(-1)) next.reverse();
    symbols.push(...next);
  }
  return symbols;
}
