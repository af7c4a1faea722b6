import { defineTask, fewerTrials } from "../shared/define-task";
import { playStream } from "../shared/play-stream";
import { at } from "../shared/random";
import { commonTexts } from "../shared/texts";
import { type Parameters, rules } from "./rules";
import { texts } from "./texts";

const EXAMPLES = ["D, P, P", "D, P, D", "D, P, W, D"];

export default defineTask<Parameters>({
  rules,
  introduction: ({ language, parameters: { n } }) => texts[language].introduction(n, at(EXAMPLES, n - 1)),
  practice: fewerTrials,
  play: (stage, block) => playStream(stage, block, texts[block.language].prompt(block.parameters.n)),
  summary: ({ language }) => [
    ["hits", commonTexts[language].hits, "count"],
    ["false_alarms", commonTexts[language].falseAlarms, "count"],
  ],
});
