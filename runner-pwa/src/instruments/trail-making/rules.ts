import type { Score, Trial } from "../instrument";
import type { Rules } from "../shared/rules";
import { combine, measured, sum, unmeasured } from "../shared/statistics";

export interface Parameters {
  circles: number;
  /** The circles of the practice trail. */
  practice_trials: number;
  time_limit_s: number;
}

/** A trial is the search for one circle. Its response lists every circle pressed: `7,9,4`. */
export const rules: Rules<Parameters> = {
  blocks: () => ["a", "b"],

  items: ({ circles }, block) =>
    Array.from({ length: circles }, (_, index) => {
      const alternating = index % 2 === 0 ? String(index / 2 + 1) : String.fromCharCode(65 + (index >> 1));
      const label = block === "a" ? String(index + 1) : alternating;
      return { stimulus: label, answer: label };
    }),

  score(parameters, trials) {
    const a = trials.filter((trial) => trial.block === "a");
    const b = trials.filter((trial) => trial.block === "b");
    const aSeconds = seconds(parameters, a);
    const bSeconds = seconds(parameters, b);
    return {
      a_seconds: aSeconds,
      b_seconds: bSeconds,
      b_minus_a_seconds: combine(bSeconds, aSeconds, (x, y) => x - y),
      b_over_a: combine(bSeconds, aSeconds, (x, y) => x / y),
      a_errors: errors(a),
      b_errors: errors(b),
    };
  },
};

function presses(trial: Trial): string[] {
  return trial.response?.split(",") ?? [];
}

function seconds({ circles, time_limit_s }: Parameters, trials: Trial[]): Score {
  const last = trials[circles - 1];
  const time = last && presses(last).at(-1) === last.stimulus ? last.response_ms : null;
  return time !== null && time < time_limit_s * 1000 ? measured(time / 1000) : unmeasured("time_limit");
}

function errors(trials: Trial[]): Score {
  return measured(sum(trials.map((trial) => presses(trial).filter((label) => label !== trial.stimulus).length)));
}
