import { initJsPsych } from "jspsych";
import { h } from "../../ui/dom";
import type { InstrumentResult, Journal, RunContext } from "../instrument";
import { Filling } from "./filling";
import type { Survey } from "./model";
import { type InProgress, SurveyPagePlugin } from "./plugin";
import { Sheet } from "./sheet";
import { Sitting } from "./sitting";

const DRAFT_PAUSE_MS = 800;

/** `context.signal` aborts when the survey ends, for whatever reason. */
export async function play(survey: Survey, context: RunContext, journal: Journal): Promise<InstrumentResult> {
  const { container, language, signal } = context;
  const filling = new Filling(Sheet.blank(survey), language);
  const progress = () => ({ answers: [...filling.sheet.answers], place: filling.place, draft: filling.draft });
  const sitting = new Sitting(survey, journal, progress, signal);

  let pause: ReturnType<typeof setTimeout> | undefined;
  const keepDraft = () => filling.draft && sitting.keepDraft();
  filling.onEdits = (edits) => signal.aborted || sitting.edited(edits);
  filling.onDraft = () => {
    clearTimeout(pause);
    pause = setTimeout(keepDraft, DRAFT_PAUSE_MS);
  };
  document.addEventListener("visibilitychange", keepDraft, { signal });

  if (sitting.saved) {
    filling.sheet = new Sheet(survey, sitting.saved.answers);
    filling.place = sitting.saved.place;
    filling.draft = sitting.saved.draft;
    filling.commitDraft();
  } else {
    sitting.edited(filling.sheet.editsSince(new Map()));
  }

  const root = h("div", { class: "survey-stage" });
  container.replaceChildren(root);
  const jsPsych = initJsPsych({ display_element: root, use_webaudio: false });
  signal.addEventListener("abort", () => {
    clearTimeout(pause);
    filling.draft = undefined;
    jsPsych.data.removeInteractionListeners();
  });
  const page = { type: SurveyPagePlugin, survey: (): InProgress => ({ filling, sitting }) };
  sitting.turnTo(filling.trial);
  await jsPsych.run([{ timeline: [page], loop_function: () => filling.trial !== undefined }]);
  return sitting.submit(filling.sheet, language);
}
