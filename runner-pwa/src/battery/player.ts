import { describeDevice } from "../access/device";
import { leftAlone } from "../access/unattended";
import type { Battery } from "../instruments/instrument";
import { now } from "../storage/clock";
import { t } from "../texts/texts";
import { h } from "../ui/dom";
import { confirm } from "../ui/screen";
import { sendQueued } from "../upload/courier";
import { Frame } from "./frame";
import { allInstrumentsDone, deadline } from "./policy";
import { Recorder } from "./recorder";
import { type Run, startedAt } from "./runs";
import { askOnStage, isShown, playStep, type StepContext } from "./steps";

const UPLOAD_EVERY_MS = 10_000;

type SessionContext = StepContext & { recorder: Recorder };

/** After `stopped` and `failed` the session stays open, and the resume policy decides what becomes of it. */
export type Ending = "completed" | "timed_out" | "stopped" | "failed";

/** Plays the steps that are not yet done. It resolves only when everything that was recorded is safe. */
export async function play(run: Run, battery: Battery, assets: Map<string, Blob>, token: string): Promise<Ending> {
  const interruption = new AbortController();
  const frame = new Frame(async () => {
    const text = run.part < battery.resume.max_count ? t().stopResumable : t().stopFinal;
    if (await confirm(t().stopTitle, text, t().keepGoing, t().stopNow)) interruption.abort("stopped");
  });
  const recorder = new Recorder(run, token, (state) => frame.showSaving(state));
  const context: SessionContext = { stage: frame.stage, recorder, assets, signal: interruption.signal };

  // Counted on the steady clock too, so that setting the device's clock back does not win time.
  const steadyDeadline = performance.now() + deadline(battery, startedAt(run)) - now();
  const timers = [
    setInterval(() => {
      const over = now() >= deadline(battery, startedAt(run)) || performance.now() >= steadyDeadline;
      if (over) interruption.abort("timed_out");
    }, 1000),
    setInterval(sendQueued, UPLOAD_EVERY_MS),
  ];
  const watching = new AbortController();
  watchAttention(recorder, battery, watching.signal);
  leftAlone.addEventListener("abort", () => interruption.abort("stopped"), { signal: watching.signal });
  const leaving = (event: Event) => event.preventDefault();
  addEventListener("beforeunload", leaving);

  if (run.part > 0) recorder.record("resumed", null, { device: describeDevice() });
  let ending = await playSteps(battery, frame, context).then(
    (): Ending => "completed",
    (failure): Ending => {
      if (interruption.signal.aborted) return interruption.signal.reason;
      recorder.record("error", null, { message: String(failure) });
      return "failed";
    },
  );
  if (allInstrumentsDone(battery, run.done)) ending = "completed";
  timers.forEach(clearInterval);
  watching.abort();
  await (ending === "completed" || ending === "timed_out" ? recorder.end(ending) : recorder.flushed());
  removeEventListener("beforeunload", leaving);
  if (document.fullscreenElement) await document.exitFullscreen().catch(() => undefined);
  void sendQueued();
  return ending;
}

async function playSteps(battery: Battery, frame: Frame, context: SessionContext): Promise<void> {
  const { run } = context.recorder;
  const instruments = battery.steps.filter((step) => step.kind === "instrument");
  for (const step of battery.steps) {
    if (run.done.includes(step.key)) continue;
    if (!(await isShown(step.key, battery, context.recorder))) continue;
    frame.showProgress(instruments.filter(({ key }) => run.done.includes(key)).length, instruments.length);
    if (step.kind === "instrument" && battery.delivery.fullscreen) await enterFullscreen(context);
    void context.recorder.flushed().then(() => sendQueued());
    await playStep(step, context);
  }
}

/** An iPhone has no full screen for pages. The session then goes on without, and the record says so. */
async function enterFullscreen(context: StepContext): Promise<void> {
  if (document.fullscreenElement) return;
  if (document.fullscreenEnabled) {
    await askOnStage(
      context,
      t().fullscreenTitle,
      [h("p", {}, t().fullscreenText)],
      [[t().fullscreen, "primary", true]],
    );
    await document.documentElement.requestFullscreen().catch(() => undefined);
  }
  if (!document.fullscreenElement) context.recorder.record("fullscreen_missing", null);
}

function watchAttention(recorder: Recorder, battery: Battery, signal: AbortSignal): void {
  const keepAwake = async () => {
    const lock = await navigator.wakeLock?.request("screen").catch(() => undefined);
    if (signal.aborted) void lock?.release();
    else signal.addEventListener("abort", () => void lock?.release());
  };
  const onVisibility = () => {
    recorder.record(document.hidden ? "page_hidden" : "page_shown", null);
    if (!document.hidden) void keepAwake();
  };
  const onFullscreen = () => {
    if (battery.delivery.fullscreen && !document.fullscreenElement) recorder.record("fullscreen_missing", null);
  };
  document.addEventListener("visibilitychange", onVisibility, { signal });
  document.addEventListener("fullscreenchange", onFullscreen, { signal });
  void keepAwake();
}
