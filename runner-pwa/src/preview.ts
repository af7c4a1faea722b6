/**
 * Plays a battery that the staff app hands over, with the same steps, branches and screens as a visit. There is no
 * participant and no session: nothing is written to the device or sent to the server.
 */
import "./ui/app.css";
import "./ui/controls.css";
import { Frame } from "./battery/frame";
import { scoreCards } from "./battery/score-cards";
import { isShown, playStep, type StepRecorder } from "./battery/steps";
import type { Battery } from "./instruments/instrument";
import { LANGUAGES, speak, t } from "./texts/texts";
import { h } from "./ui/dom";
import { show } from "./ui/screen";

interface Order {
  battery: Battery;
  assets: Map<string, Blob>;
  language: string;
  /** The place of the first step to play. It is shown whatever its condition says. */
  from: number;
  age: number | undefined;
}

async function preview({ battery, assets, language, from, age }: Order): Promise<void> {
  speak(LANGUAGES.find((code) => code === language.split("-")[0]) ?? "en");
  const stop = new AbortController();
  const frame = new Frame(() => stop.abort());
  const recorder: StepRecorder = {
    run: {
      start: { id: crypto.getRandomValues(new Uint32Array(2)).join("-"), form: 0 },
      part: 0,
      results: {},
      age: age ?? null,
    },
    record() {},
    finishStep() {},
  };
  const instrumentsIn = (steps: Battery["steps"]) => steps.filter(({ kind }) => kind === "instrument").length;
  let ending: "completed" | "failed" = "completed";
  try {
    for (const [place, step] of battery.steps.entries()) {
      const chosen = place === from && from > 0;
      if (place < from || !(chosen || (await isShown(step.key, battery, recorder)))) continue;
      frame.showProgress(instrumentsIn(battery.steps.slice(0, place)), instrumentsIn(battery.steps));
      await playStep(step, { stage: frame.stage, recorder, assets, signal: stop.signal });
    }
  } catch (failure) {
    if (stop.signal.aborted) return location.reload();
    console.error(failure);
    ending = "failed";
  }
  const { title, text } = t().endings[ending];
  show(title, h("p", {}, text), ...(battery.show_scores ? scoreCards(recorder.run.results, battery) : []));
}

addEventListener("message", function take({ source, origin, data }: MessageEvent<Order>) {
  if (source === parent && origin === self.origin) {
    removeEventListener("message", take);
    void preview(data);
  }
});
