import { type JsPsychPlugin, ParameterType, type TrialType } from "jspsych";

const info = {
  name: "studyloom-block",
  version: "1.0.0",
  parameters: {
    /** Plays the block in the given element and resolves when it is over. */
    play: { type: ParameterType.FUNCTION, default: undefined },
  },
  data: {},
} as const;

/**
 * Runs a whole block as one jsPsych trial. jsPsych empties the screen after each of its trials, and its
 * button plugins answer when the finger lifts; timed tasks need a legend and keys that stay put, and
 * answer when it lands.
 */
export class BlockPlugin implements JsPsychPlugin<typeof info> {
  static info = info;

  async trial(display: HTMLElement, trial: TrialType<typeof info>): Promise<void> {
    await trial.play?.(display);
  }
}
