import type { Scores, Trial } from "../instrument";
import { SeededRandom } from "./random";

/** A planned trial. A null answer means that the right thing is not to respond. */
export interface Item {
  stimulus: string;
  answer: string | null;
}

/** What a task shows and how it is scored. Pure, and mirrored by a class of the server's. */
export interface Rules<P> {
  blocks(parameters: P): string[];
  items(parameters: P, block: string, random: SeededRandom, form: number): Item[];
  /** Given the test trials of a finished run, in order. */
  score(parameters: P, trials: Trial[]): Scores;
}

/** Each use has a stream of its own, so that repeating the practice cannot change the test. */
export function randomFor(run: { seed: string; form: number }, key: string, use: string): SeededRandom {
  return new SeededRandom(`${run.seed}/${key}/${run.form}/${use}`);
}

/** A response made before its stimulus appeared is never correct. */
export function isCorrect(item: Item, response: string | null, rtMs: number | null): boolean {
  return response === item.answer && (rtMs === null || rtMs >= 0);
}

/** Times are kept to a tenth of a millisecond, which is as fine as browsers' clocks go. */
export function tenths(ms: number): number {
  return Math.round(ms * 10) / 10;
}
