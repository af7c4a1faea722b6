import type { SpanTiming } from "../shared/play-span";
import type { Rules } from "../shared/rules";
import { spanItems, spanOf } from "../shared/span-rules";
import { measured } from "../shared/statistics";

export const rules: Rules<SpanTiming> = {
  blocks: () => ["main"],
  items: (parameters, _block, random) => spanItems(parameters, random, false),
  score(_parameters, trials) {
    const { span, correct } = spanOf(trials);
    return { span: measured(span), correct: measured(correct), total: measured(span * correct) };
  },
};
