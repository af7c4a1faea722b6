import AudioButtonResponse from "@jspsych/plugin-audio-button-response";
import HtmlButtonResponse from "@jspsych/plugin-html-button-response";
import ImageButtonResponse from "@jspsych/plugin-image-button-response";
import { h } from "../../ui/dom";
import type { InputDevice, Language, Trial } from "../instrument";
import { inLanguage } from "../language";
import { deviceOf, keysOf } from "../shared/controls";
import { drawing } from "../shared/drawing";
import { isCorrect, tenths } from "../shared/rules";
import { CLOSING_MS, CORRECTION_MS, LEAD_IN_MS, PRAISE_MS } from "../shared/stage";
import type { TaskRun, TimelineNode } from "../shared/task-run";
import { itemOf, type Screen } from "./rules";

const PLUGINS = {
  "html-button-response": HtmlButtonResponse,
  "image-button-response": ImageButtonResponse,
  "audio-button-response": AudioButtonResponse,
};

const LOUDSPEAKER = "M12 38h16l22-18v60L28 62H12zM66 36q10 14 0 28M78 24q20 26 0 52";

const KEY_SIGNS: Record<string, string> = { arrowleft: "←", arrowright: "→", arrowup: "↑", arrowdown: "↓" };

/**
 * Turns a custom task's screens into trials of the official plugins, and adds keys and quality data.
 * The plugins take markup, so every text of the designer's goes through a text node first.
 */
export class ScreenPlayer {
  private origin = 0;
  private onset = 0;
  private keys: string[] = [];
  private input: InputDevice = "keyboard";
  private last: Trial | null = null;

  constructor(
    private readonly run: TaskRun,
    private readonly language: Language,
    private readonly urls: Map<string, string>,
  ) {
    const { root, signal } = run;
    const onPointer = (event: PointerEvent) => {
      this.input = deviceOf(event);
    };
    const onKey = (event: KeyboardEvent) => {
      this.input = "keyboard";
      const names = keysOf(event, root);
      const choice = this.keys.findIndex((key) => names.includes(key));
      if (choice < 0) return;
      event.preventDefault();
      if (!event.repeat) root.querySelector<HTMLElement>(`[data-choice="${choice}"]`)?.click();
    };
    root.addEventListener("pointerdown", onPointer, { signal });
    // Safari lets sound start only from within a click, and asking jsPsych for its context starts it.
    root.addEventListener("click", () => run.jsPsych.pluginAPI.audioContext(), { signal });
    document.addEventListener("keydown", onKey, { signal });
  }

  block(phase: Trial["phase"], screens: Screen[]): TimelineNode {
    const { texts } = this.run;
    const trials = screens.flatMap((screen, index) => {
      const trial = this.trial(phase, screen, index);
      return phase === "practice" && screen.correct !== null ? [trial, this.feedback()] : [trial];
    });
    const closing =
      phase === "test"
        ? [
            notice(
              () => texts.finished,
              () => CLOSING_MS,
            ),
          ]
        : [];
    return {
      timeline: [
        notice(
          () => texts.getReady,
          () => LEAD_IN_MS,
        ),
        ...trials,
        ...closing,
      ],
    };
  }

  private trial(phase: Trial["phase"], screen: Screen, index: number): TimelineNode {
    const { root, monitor } = this.run;
    const text = inLanguage(screen.text ?? {}, this.language);
    return {
      type: PLUGINS[screen.type],
      css_classes: "custom-screen",
      stimulus: screen.asset ? this.urls.get(screen.asset) : h("span", {}, text).outerHTML,
      prompt: h("p", { class: "task-status" }, inLanguage(screen.prompt ?? {}, this.language)).outerHTML,
      choices: screen.choices.map((choice) => inLanguage(choice, this.language)),
      button_layout: "flex",
      button_html: (label: string, choice: number) => {
        const key = screen.keys[choice] ?? "";
        const hint = h("kbd", { "aria-hidden": "true" }, KEY_SIGNS[key] ?? key.toUpperCase());
        return h("button", { type: "button", class: "task-key" }, label, hint).outerHTML;
      },
      render_on_canvas: false,
      stimulus_duration: screen.stimulus_duration,
      trial_duration: screen.trial_duration,
      post_trial_gap: screen.post_trial_gap,
      on_load: () => {
        if (index === 0) {
          this.origin = performance.now();
          monitor.take();
        }
        this.onset = this.now();
        this.keys = screen.keys;
        root.querySelector("img")?.setAttribute("alt", text);
        if (screen.type === "audio-button-response") this.run.jsPsych.getDisplayElement().append(drawing(LOUDSPEAKER));
        root.dataset.trial = String(index);
      },
      on_finish: (data: { response?: number | null; rt?: number | null }) => {
        this.keys = [];
        delete root.dataset.trial;
        this.record(phase, screen, index, data.response?.toString() ?? null, data.rt ?? null);
      },
    };
  }

  private record(phase: Trial["phase"], screen: Screen, index: number, response: string | null, rt: number | null) {
    this.last = {
      phase,
      block: "main",
      index,
      stimulus: screen.id,
      response,
      correct: screen.correct === null ? null : isCorrect(itemOf(screen), response, rt),
      onset_ms: this.onset,
      response_ms: rt === null ? null : tenths(this.onset + rt),
      ended_ms: this.now(),
      rt_ms: rt,
      input: response === null ? null : this.input,
      ...this.run.monitor.take(),
    };
    this.run.record(this.last);
  }

  private feedback(): TimelineNode {
    const { correct, wrong, tooSlow } = this.run.texts;
    return notice(
      () => (this.last?.correct ? correct : this.last?.response === null ? tooSlow : wrong),
      () => (this.last?.correct ? PRAISE_MS : CORRECTION_MS),
    );
  }

  private now(): number {
    return tenths(performance.now() - this.origin);
  }
}

function notice(message: () => string, durationMs: () => number): TimelineNode {
  return {
    type: HtmlButtonResponse,
    css_classes: "custom-notice",
    stimulus: () => h("p", { class: "task-closing", role: "alert" }, message()).outerHTML,
    choices: [],
    button_layout: "flex",
    trial_duration: durationMs,
  };
}
