import { h } from "../../ui/dom";
import type { Trial } from "../instrument";
import { Controls, type Press } from "./controls";
import type { QualityMonitor } from "./quality";
import { type Item, isCorrect, tenths } from "./rules";
import { StageClock } from "./stage-clock";
import type { CommonTexts } from "./texts";

export interface StageOptions {
  phase: Trial["phase"];
  block: string;
  texts: CommonTexts;
  monitor: QualityMonitor;
  signal: AbortSignal;
  onTrial(trial: Trial): void;
}

export const LEAD_IN_MS = 1000;
export const PRAISE_MS = 600;
export const CORRECTION_MS = 1600;
/** Long enough that someone still tapping does not press a button of the next screen. */
export const CLOSING_MS = 1200;

/** The screen, clock and controls on which one block of trials is played. */
export class Stage {
  readonly root: HTMLElement;
  readonly clock: StageClock;
  readonly controls: Controls;
  readonly texts: CommonTexts;
  /** Aborts when the block is over. */
  readonly signal: AbortSignal;
  private readonly status = h("p", { class: "task-status", role: "status" });
  private prompt = "";

  constructor(
    display: HTMLElement,
    private readonly options: StageOptions,
  ) {
    this.root = h("div", { class: "task-stage", "data-phase": options.phase, "data-block": options.block });
    this.clock = new StageClock(options.signal);
    this.controls = new Controls(this.root, options.signal);
    this.texts = options.texts;
    this.signal = options.signal;
    display.append(this.root);
  }

  /** Lays the block out and leaves a moment to find the keys. The prompt stays above it throughout. */
  async open(prompt: string, ...content: Node[]): Promise<void> {
    this.root.append(this.status, ...content);
    this.say(this.texts.getReady);
    await this.clock.pause(LEAD_IN_MS);
    this.say(prompt);
    this.options.monitor.take();
  }

  say(prompt: string): void {
    this.prompt = prompt;
    this.status.textContent = prompt;
    delete this.status.dataset.verdict;
  }

  /** Replaces the prompt until the next `say`. */
  warn(message: string): void {
    this.status.textContent = message;
    this.status.dataset.verdict = "wrong";
  }

  /** Puts up a stimulus, and names the trial on the page until it is recorded. */
  present(index: number, draw: () => void): Promise<number> {
    return this.clock.paint(() => {
      draw();
      this.root.dataset.trial = String(index);
    });
  }

  /** The first press made from `from` up to, but not at, `until`. */
  press(from: number, until = Number.POSITIVE_INFINITY): Promise<Press | null> {
    return this.clock.wait((resolve) => {
      this.controls.onPress = (press) => {
        const time = this.clock.relative(press.time);
        if (time >= from && time < until) resolve({ ...press, time });
      };
      const cancel = this.clock.alarm(until, () => resolve(null));
      return () => {
        cancel();
        this.controls.onPress = () => {};
      };
    });
  }

  record(index: number, item: Item, onset: number, press: Press | null): Trial {
    const { phase, block, monitor, onTrial } = this.options;
    const response = press?.value ?? null;
    const rt = press && tenths(press.time - onset);
    const trial: Trial = {
      phase,
      block,
      index,
      stimulus: item.stimulus,
      response,
      correct: isCorrect(item, response, rt),
      onset_ms: onset,
      response_ms: press?.time ?? null,
      ended_ms: this.clock.now(),
      rt_ms: rt,
      input: press?.input ?? null,
      ...monitor.take(),
    };
    delete this.root.dataset.trial;
    onTrial(trial);
    return trial;
  }

  get isPractice(): boolean {
    return this.options.phase === "practice";
  }

  /** Tells how a practice trial went. Test trials get no feedback. */
  async feedback(trial: Trial, correction: string): Promise<void> {
    if (!this.isPractice) return;
    this.status.textContent = trial.correct ? this.texts.correct : correction;
    this.status.dataset.verdict = trial.correct ? "right" : "wrong";
    await this.clock.pause(trial.correct ? PRAISE_MS : CORRECTION_MS);
    this.say(this.prompt);
  }

  async close(message: string): Promise<void> {
    this.root.replaceChildren(h("p", { class: "task-closing", role: "alert" }, message));
    await this.clock.pause(CLOSING_MS);
  }
}
