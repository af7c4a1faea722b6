import type { Instrument, Language, Trial } from "../instrument";
import { BlockPlugin } from "./block-plugin";
import type { SeededRandom } from "./random";
import { type Item, type Rules, randomFor } from "./rules";
import { Stage } from "./stage";
import type { SummaryLine } from "./summary";
import { type Introduction, TaskRun } from "./task-run";

export interface Setting<P> {
  parameters: P;
  language: Language;
  form: number;
}

export interface Block<P> extends Setting<P> {
  name: string;
  items: Item[];
  /** For what does not bear on the score, such as the waits between trials. */
  random: SeededRandom;
}

export interface Task<P> {
  rules: Rules<P>;
  introduction(setting: Setting<P>, block: string): Introduction;
  /** The parameters that make a block a short practice; by default it is just cut short. */
  practice?(parameters: P): P;
  /** Resolves with a closing message if the usual one will not do. */
  play(stage: Stage, block: Block<P>): Promise<string | undefined>;
  summary(setting: Setting<P>): SummaryLine[];
}

/** The practice of a task whose length is a number of trials. It is drawn afresh, so that it is balanced too. */
export function fewerTrials<P extends { trials: number; practice_trials: number }>(parameters: P): P {
  return { ...parameters, trials: parameters.practice_trials };
}

/** Gives each of a task's blocks its instructions, practice and test on a jsPsych timeline. */
export function defineTask<P extends { practice_trials: number }>(task: Task<P>): Instrument {
  return {
    async run(step, context) {
      const parameters = step.parameters as P;
      const setting = { parameters, language: context.language, form: context.form };
      const run = new TaskRun(context);
      let practiceRounds = 0;

      const itemsOf = (phase: Trial["phase"], name: string, use: string) => {
        const chosen = phase === "test" ? parameters : (task.practice?.(parameters) ?? parameters);
        const items = task.rules.items(chosen, name, randomFor(context, step.key, use), context.form);
        return phase === "test" || task.practice ? items : items.slice(0, parameters.practice_trials);
      };

      const blockTrial = (phase: Trial["phase"], name: string) => ({
        type: BlockPlugin,
        play: async (display: HTMLElement) => {
          const use = phase === "test" ? name : `practice-${practiceRounds++}`;
          const random = randomFor(context, step.key, `${use}/display`);
          const over = new AbortController();
          run.signal.addEventListener("abort", () => over.abort(run.signal.reason), { signal: over.signal });
          const stage = new Stage(display, {
            phase,
            block: name,
            texts: run.texts,
            monitor: run.monitor,
            signal: over.signal,
            onTrial: (trial) => run.record(trial),
          });
          const closing = await task.play(stage, { ...setting, name, items: itemsOf(phase, name, use), random });
          if (phase === "test") await stage.close(closing ?? run.texts.finished);
          over.abort();
        },
      });

      const timeline = task.rules.blocks(parameters).flatMap((name) => {
        const practice = parameters.practice_trials > 0 ? blockTrial("practice", name) : null;
        return run.part(task.introduction(setting, name), practice, blockTrial("test", name));
      });
      return run.play(timeline, (trials) => task.rules.score(parameters, trials), task.summary(setting));
    },
  };
}
