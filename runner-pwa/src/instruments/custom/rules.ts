import type { Asset, LocalisedText } from "../instrument";
import type { SeededRandom } from "../shared/random";
import type { Item, Rules } from "../shared/rules";
import { speedScores } from "../shared/speed-scores";

/** A study's own task, as the server has checked and unfolded it. */
export interface Parameters {
  name: LocalisedText;
  instructions: LocalisedText;
  min_rt_ms: number;
  practice: Sequence[];
  timeline: Sequence[];
  assets: Asset[];
}

export interface Sequence {
  rounds: Screen[][];
  randomize_order: boolean;
  repetitions: number;
}

export interface Screen {
  id: string;
  type: "html-button-response" | "image-button-response" | "audio-button-response";
  /** The stimulus of a text screen, or the description of an image. */
  text: LocalisedText | null;
  asset: string | null;
  prompt: LocalisedText | null;
  choices: LocalisedText[];
  keys: string[];
  correct: number | null;
  stimulus_duration: number | null;
  trial_duration: number | null;
  post_trial_gap: number;
}

export function screensOf(timeline: Sequence[], random: SeededRandom): Screen[] {
  return timeline.flatMap(({ rounds, randomize_order, repetitions }) =>
    Array.from({ length: repetitions }, () => (randomize_order ? random.shuffled(rounds) : rounds)).flat(2),
  );
}

export function itemOf(screen: Screen): Item {
  return { stimulus: screen.id, answer: screen.correct?.toString() ?? null };
}

export const rules: Rules<Parameters> = {
  blocks: () => ["main"],
  items: ({ timeline }, _block, random) => screensOf(timeline, random).map(itemOf),
  score: ({ min_rt_ms }, trials) =>
    speedScores(
      trials.filter((trial) => trial.correct !== null),
      min_rt_ms,
    ),
};
