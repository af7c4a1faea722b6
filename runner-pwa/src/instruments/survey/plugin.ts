import { type JsPsychPlugin, ParameterType } from "jspsych";
import type { Filling } from "./filling";
import type { Sitting } from "./sitting";

const info = {
  name: "survey-page",
  version: "1.0.0",
  parameters: {
    /** Gives the survey in progress. It is a function, so that jsPsych does not copy it. */
    survey: { type: ParameterType.FUNCTION, default: undefined },
  },
  data: {
    trial_id: { type: ParameterType.STRING },
    page_oid: { type: ParameterType.STRING },
    rt_ms: { type: ParameterType.INT },
    focus_lost_count: { type: ParameterType.INT },
    blur_count: { type: ParameterType.INT },
    input_edits_count: { type: ParameterType.INT },
  },
} as const;

export interface InProgress {
  filling: Filling;
  sitting: Sitting;
}

/** One view of one page. A jsPsych timeline cannot go back, so it is looped until the survey is finished. */
export class SurveyPagePlugin implements JsPsychPlugin<typeof info> {
  static info = info;

  async trial(display: HTMLElement, trial: { survey?: unknown }) {
    const { filling, sitting } = (trial.survey as () => InProgress)();
    await filling.showPage(display);
    return { ...sitting.turnTo(filling.trial) };
  }
}
