import { h } from "../../ui/dom";
import type { Trial } from "../instrument";
import type { Press } from "./controls";
import type { Item } from "./rules";
import { hasStopped, type SpanParameters } from "./span-rules";
import type { Stage } from "./stage";

export interface SpanTiming extends SpanParameters {
  practice_trials: number;
  stimulus_ms: number;
  gap_ms: number;
}

export interface SpanView {
  /** Shows one element of the sequence, or none. */
  show(element: string | null): void;
  /** Shows what has been entered so far. */
  echo(entered: string): void;
  prompt: string;
  correction(item: Item): string;
}

const UNDO = "undo";
const DONE = "done";
const BEFORE_SEQUENCE_MS = 800;
const LONGEST_ENTRY = 9;

export function entryButtons({ controls, texts }: Stage): HTMLElement {
  const undo = controls.button(UNDO, texts.undo, { keys: ["backspace", "delete"] });
  const done = controls.button(DONE, texts.done, { keys: ["enter"] });
  done.classList.add("task-primary");
  return h("div", { class: "task-entry-keys" }, undo, done);
}

/** Two sequences of the starting length, then two longer, until there are enough. */
export function spanPractice<P extends SpanTiming>(parameters: P): P {
  return { ...parameters, start_length: 2, max_length: 1 + Math.ceil(parameters.practice_trials / 2) };
}

/** Plays ever longer sequences to recall. The onset of a trial is the moment when recall may begin. */
export async function playSpan(
  stage: Stage,
  block: { parameters: SpanTiming; items: Item[] },
  view: SpanView,
): Promise<undefined> {
  const { clock } = stage;
  const { stimulus_ms, gap_ms, practice_trials } = block.parameters;
  const items = stage.isPractice ? block.items.slice(0, practice_trials) : block.items;
  const trials: Trial[] = [];
  for (const [index, item] of items.entries()) {
    stage.say(stage.texts.watch);
    stage.root.classList.add("task-watching");
    view.echo("");
    await clock.pause(BEFORE_SEQUENCE_MS);
    for (const element of item.stimulus) {
      const shown = await clock.paint(() => view.show(element));
      await clock.until(shown + stimulus_ms);
      view.show(null);
      await clock.until(shown + stimulus_ms + gap_ms);
    }
    const onset = await stage.present(index, () => {
      stage.say(view.prompt);
      stage.root.classList.remove("task-watching");
    });
    const trial = stage.record(index, item, onset, await entry(stage, onset, view));
    await stage.feedback(trial, view.correction(item));
    trials.push(trial);
    if (!stage.isPractice && hasStopped(trials)) return;
  }
}

async function entry(stage: Stage, onset: number, view: SpanView): Promise<Press> {
  let entered = "";
  for (;;) {
    const press = await stage.press(onset);
    if (press?.value === DONE) return { ...press, value: entered };
    entered = press?.value === UNDO ? entered.slice(0, -1) : (entered + (press?.value ?? "")).slice(0, LONGEST_ENTRY);
    view.echo(entered);
  }
}
