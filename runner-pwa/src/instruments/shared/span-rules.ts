import type { Trial } from "../instrument";
import type { SeededRandom } from "./random";
import type { Item } from "./rules";

export interface SpanParameters {
  start_length: number;
  max_length: number;
}

/** Two sequences of each length, of distinct digits from 1 to 9. */
export function spanItems(parameters: SpanParameters, random: SeededRandom, backward: boolean): Item[] {
  return Array.from({ length: 2 * (parameters.max_length - parameters.start_length + 1) }, (_, index) => {
    const digits = random.shuffled([..."123456789"]).slice(0, parameters.start_length + (index >> 1));
    return { stimulus: digits.join(""), answer: (backward ? digits.reverse() : digits).join("") };
  });
}

/** The test stops once both sequences of one length have been failed. */
export function hasStopped(trials: Trial[]): boolean {
  return trials.length > 0 && trials.length % 2 === 0 && trials.slice(-2).every((trial) => !trial.correct);
}

export function spanOf(trials: Trial[]): { span: number; correct: number } {
  const passed = trials.filter((trial) => trial.correct).map((trial) => trial.stimulus.length);
  return { span: Math.max(0, ...passed), correct: passed.length };
}
