import { h } from "../../ui/dom";
import { PRESS } from "./detection-scores";
import type { Item } from "./rules";
import type { Stage } from "./stage";

export interface StreamParameters {
  trials: number;
  practice_trials: number;
  target_percent: number;
  stimulus_ms: number;
  gap_ms: number;
}

/** Plays letters at a fixed pace. A press counts for a letter until the next one appears. */
export async function playStream(
  stage: Stage,
  block: { parameters: StreamParameters; items: Item[] },
  prompt: string,
): Promise<undefined> {
  const { stimulus_ms, gap_ms } = block.parameters;
  const { texts, clock } = stage;
  const letter = h("div", { class: "task-stimulus task-character" });
  const button = stage.controls.button(PRESS, texts.press, { keys: [" "], hint: texts.space });
  await stage.open(prompt, letter, h("div", { class: "task-keys" }, button));

  for (const [index, item] of block.items.entries()) {
    const onset = await stage.present(index, () => letter.replaceChildren(item.stimulus));
    const end = onset + stimulus_ms + gap_ms;
    const hide = clock.until(onset + stimulus_ms).then(() => letter.replaceChildren());
    const [press] = await Promise.all([stage.press(onset, end), hide, clock.until(end)]);
    const trial = stage.record(index, item, onset, press);
    if (press || !trial.correct) await stage.feedback(trial, press ? texts.falseAlarm : texts.missed);
  }
}
