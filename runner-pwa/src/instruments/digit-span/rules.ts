import type { Scores } from "../instrument";
import type { SpanTiming } from "../shared/play-span";
import type { Rules } from "../shared/rules";
import { spanItems, spanOf } from "../shared/span-rules";
import { measured } from "../shared/statistics";

export interface Parameters extends SpanTiming {
  backward: boolean;
}

export const rules: Rules<Parameters> = {
  blocks: ({ backward }) => (backward ? ["forward", "backward"] : ["forward"]),
  items: (parameters, block, random) => spanItems(parameters, random, block === "backward"),
  score(parameters, trials) {
    const scores: Scores = {};
    for (const block of rules.blocks(parameters)) {
      const { span, correct } = spanOf(trials.filter((trial) => trial.block === block));
      scores[`${block}_span`] = measured(span);
      scores[`${block}_correct`] = measured(correct);
    }
    return scores;
  },
};
