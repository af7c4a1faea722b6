import { notePresence } from "../access/unattended";
import type {
  Battery,
  BreakStep,
  InstructionsStep,
  InstrumentStep,
  Journal,
  RunContext,
  Step,
  Trial,
} from "../instruments/instrument";
import { inLanguage } from "../instruments/language";
import { loadInstrument } from "../instruments/load";
import { language, t } from "../texts/texts";
import { button, type Child, h, paragraphs } from "../ui/dom";
import { type Choice, choices, showIn } from "../ui/screen";
import type { Recorder } from "./recorder";
import type { Run } from "./runs";

/** What steps need of a recorder, which a preview can give without a session. */
export interface StepRecorder extends Pick<Recorder, "record" | "finishStep"> {
  run: Pick<Run, "part" | "results" | "saved" | "age"> & { start: Pick<Run["start"], "id" | "form"> };
}

export interface StepContext {
  stage: HTMLElement;
  recorder: StepRecorder;
  assets: Map<string, Blob>;
  /** Aborts when the session times out or the participant stops. */
  signal: AbortSignal;
}

export function playStep(step: Step, context: StepContext): Promise<void> {
  switch (step.kind) {
    case "instructions":
      return playInstructions(step, context);
    case "break":
      return playBreak(step, context);
    case "instrument":
      return playInstrument(step, context);
  }
}

/** The decision tables' code is fetched only for a battery that branches, which keeps it out of the first load. */
export async function isShown(key: string, battery: Battery, recorder: StepRecorder): Promise<boolean> {
  const branch = battery.branches.find(({ step }) => step === key);
  if (!branch) return true;
  const { decideBranch } = await import("./branching");
  const { start, age, results } = recorder.run;
  const verdict = decideBranch(branch, { sessionId: start.id, age, results });
  if (verdict.shown) recorder.record("branch_taken", key, verdict);
  else recorder.finishStep("branch_passed_over", key, verdict);
  return verdict.shown;
}

export function askOnStage<const T>(
  { stage, signal }: StepContext,
  title: string,
  content: Child[],
  options: Choice<T>[],
): Promise<T> {
  return untilAborted(signal, (resolve) => showIn(stage, title, ...content, choices(options, resolve)));
}

async function playInstructions(step: InstructionsStep, context: StepContext): Promise<void> {
  const text = paragraphs(inLanguage(step.text, language()));
  await askOnStage(context, inLanguage(step.title, language()), text, [[t().continue, "primary", true]]);
  context.recorder.finishStep("step_finished", step.key);
}

/** A break never ends by itself, so that the next task cannot begin while the participant is away. */
async function playBreak(step: BreakStep, { stage, signal, recorder }: StepContext): Promise<void> {
  const began = performance.now();
  const remaining = h("p", { class: "countdown", role: "timer" });
  let ticker: ReturnType<typeof setInterval> | undefined;
  await untilAborted<void>(signal, (resolve) => {
    const next = button(t().continue, "primary", () => resolve());
    const count = () => {
      const seconds = Math.max(0, Math.ceil(step.seconds - (performance.now() - began) / 1000));
      remaining.textContent = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
      if (seconds > 0) notePresence();
      next.disabled = seconds > 0 && !step.skippable;
    };
    count();
    ticker = setInterval(count, 250);
    const text = step.skippable ? t().breakSkippable : t().breakFixed;
    showIn(stage, t().breakTitle, h("p", {}, text), remaining, h("div", { class: "actions" }, next));
  }).finally(() => clearInterval(ticker));
  recorder.finishStep("step_finished", step.key, { duration_ms: Math.round(performance.now() - began) });
}

async function playInstrument(step: InstrumentStep, context: StepContext): Promise<void> {
  const { stage, recorder, assets, signal } = context;
  if (step.optional && !(await wantsOptional(step, context)))
    return recorder.finishStep("instrument_skipped", step.key);

  const instrument = await loadInstrument(step);
  signal.throwIfAborted();
  const container = h("div", { class: "instrument" });
  stage.replaceChildren(container);

  const { start, part } = recorder.run;
  let trials = 0;
  recorder.record("instrument_started", step.key);
  const journal: Journal = {
    saved: recorder.run.saved?.[step.key],
    record(type, data, state) {
      if (type === "trial") trials++;
      recorder.run.saved = { [step.key]: structuredClone(state) };
      recorder.record(type, step.key, data);
    },
  };
  const given: RunContext = {
    container,
    language: language(),
    // The server derives the same seed. A restarted instrument gets new stimuli.
    seed: `${start.id}/${step.key}/${part}`,
    form: start.form,
    signal,
    onTrial(trial: Trial) {
      trials++;
      recorder.record("trial", step.key, trial);
    },
    async asset(sha256) {
      const blob = assets.get(sha256);
      if (!blob) throw new Error(`The battery has no asset ${sha256}`);
      return blob;
    },
  };
  const result = await instrument.run(step, given, journal);
  recorder.run.results[step.key] = result;
  const { scores, refresh_rate_hz } = result;
  recorder.finishStep("instrument_finished", step.key, { trials, scores, refresh_rate_hz });
}

function wantsOptional(step: InstrumentStep, context: StepContext): Promise<boolean> {
  return askOnStage(
    context,
    inLanguage(step.name, language()),
    [h("p", {}, t().optionalText)],
    [
      [t().doOptional, "primary", true],
      [t().skipOptional, "secondary", false],
    ],
  );
}

function untilAborted<T>(signal: AbortSignal, begin: (resolve: (value: T) => void) => void): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason), { once: true });
    begin(resolve);
  });
}
