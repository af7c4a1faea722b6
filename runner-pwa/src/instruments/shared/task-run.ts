import { initJsPsych, type JsPsych } from "jspsych";
import { h } from "../../ui/dom";
import type { InstrumentResult, RunContext, Scores, Trial } from "../instrument";
import { pageTrial } from "./pages";
import { QualityMonitor } from "./quality";
import { type SummaryLine, summarise } from "./summary";
import { type CommonTexts, commonTexts } from "./texts";
import "./task.css";

/** A trial or a nested timeline, as jsPsych takes them. */
export type TimelineNode = Record<string, unknown>;

export interface Introduction {
  title: string;
  instructions: string[];
  keys?: string;
}

/** One run of a task in jsPsych: its place on the page, its trials so far and its end. */
export class TaskRun {
  readonly root: HTMLElement;
  readonly texts: CommonTexts;
  readonly monitor: QualityMonitor;
  readonly jsPsych: JsPsych;
  /** Aborts when the run ends, for whatever reason. */
  readonly signal: AbortSignal;
  private readonly ending = new AbortController();
  private readonly trials: Trial[] = [];

  constructor(
    private readonly context: RunContext,
    options: { audio: boolean } = { audio: false },
  ) {
    context.signal.throwIfAborted();
    this.signal = this.ending.signal;
    context.signal.addEventListener("abort", () => this.ending.abort(context.signal.reason), { signal: this.signal });
    this.root = h("div", { class: "task", lang: context.language });
    this.texts = commonTexts[context.language];
    this.monitor = new QualityMonitor(this.signal);
    this.jsPsych = initJsPsych({ display_element: this.root, use_webaudio: options.audio });
  }

  record(trial: Trial): void {
    if (this.signal.aborted) return;
    this.trials.push(trial);
    this.context.onTrial(trial);
  }

  /** Instructions, then practice as often as the participant likes, then the test. */
  part(introduction: Introduction, practice: TimelineNode | null, test: TimelineNode): TimelineNode[] {
    const { texts } = this;
    const instructions = pageTrial(this.root, () => ({
      title: introduction.title,
      paragraphs: introduction.instructions,
      keys: introduction.keys,
      buttons: [practice ? texts.practise : texts.start],
    }));
    if (!practice) return [instructions, test];

    let again = false;
    let roundStart = 0;
    const result = () => {
      const round = this.trials.slice(roundStart).filter((trial) => trial.correct !== null);
      const tally = texts.practiceResult(round.filter((trial) => trial.correct).length, round.length);
      return {
        title: texts.practiceOver,
        paragraphs: round.length > 0 ? [tally, texts.testAhead] : [texts.testAhead],
        buttons: [texts.practiseAgain, texts.start],
      };
    };
    const startRound = () => {
      roundStart = this.trials.length;
    };
    const choice = pageTrial(this.root, result, (index) => {
      again = index === 0;
    });
    const round = { timeline: [practice], on_timeline_start: startRound };
    return [{ timeline: [instructions, round, choice], loop_function: () => again }, test];
  }

  async play(
    timeline: TimelineNode[],
    score: (testTrials: Trial[]) => Scores,
    summary: SummaryLine[],
  ): Promise<InstrumentResult> {
    const stop = () => this.jsPsych.abortExperiment();
    this.signal.throwIfAborted();
    this.signal.addEventListener("abort", stop);
    this.context.container.replaceChildren(this.root);
    try {
      await this.jsPsych.run(timeline as Parameters<JsPsych["run"]>[0]);
      this.signal.throwIfAborted();
      const scores = score(this.trials.filter((trial) => trial.phase === "test"));
      return {
        scores,
        summary: summarise(summary, scores, this.context.language),
        refresh_rate_hz: this.monitor.refreshRateHz(),
      };
    } finally {
      this.signal.removeEventListener("abort", stop);
      this.end();
    }
  }

  end(): void {
    this.ending.abort();
    this.jsPsych.data.removeInteractionListeners();
    this.root.remove();
  }
}
