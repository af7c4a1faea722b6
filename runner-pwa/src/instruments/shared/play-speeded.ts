import type { Trial } from "../instrument";
import type { SeededRandom } from "./random";
import { type Item, tenths } from "./rules";
import type { Stage } from "./stage";

export interface SpeededParameters {
  trials: number;
  practice_trials: number;
  min_wait_ms: number;
  max_wait_ms: number;
  response_window_ms: number;
  min_rt_ms: number;
}

export interface SpeededView {
  show(item: Item): void;
  clear(): void;
  /** Whether a press during the wait spends the trial, as it must where guessing the moment pays. */
  countsEarlyPresses: boolean;
}

/** A bounce or double tap on the last trial is not an early press on this one. */
const SETTLE_MS = 200;

/** Plays trials of an uncertain wait, then a stimulus that stays until it is answered or time runs out. */
export async function playSpeeded(
  stage: Stage,
  block: { parameters: SpeededParameters; items: Item[]; random: SeededRandom },
  view: SpeededView,
): Promise<undefined> {
  const { min_wait_ms, max_wait_ms, response_window_ms } = block.parameters;
  for (const [index, item] of block.items.entries()) {
    const cleared = await stage.clock.paint(view.clear);
    const due = tenths(cleared + min_wait_ms + block.random.below(max_wait_ms - min_wait_ms + 1));
    const early = await stage.press(view.countsEarlyPresses ? cleared + SETTLE_MS : due, due);
    let trial: Trial;
    if (early) {
      trial = stage.record(index, item, due, early);
    } else {
      const onset = await stage.present(index, () => view.show(item));
      trial = stage.record(index, item, onset, await stage.press(onset, onset + response_window_ms));
    }
    const { tooSoon, tooSlow, wrong } = stage.texts;
    await stage.feedback(trial, early ? tooSoon : trial.response === null ? tooSlow : wrong);
  }
}
