import { defineTask, fewerTrials } from "../shared/define-task";
import { playStream, type StreamParameters } from "../shared/play-stream";
import { commonTexts } from "../shared/texts";
import { rules, targetOf } from "./rules";
import { texts } from "./texts";

export default defineTask<StreamParameters>({
  rules,
  introduction: ({ language, form }) => texts[language].introduction(targetOf(form)),
  practice: fewerTrials,
  play: (stage, block) => playStream(stage, block, texts[block.language].prompt(targetOf(block.form))),
  summary: ({ language }) => [
    ["hits", commonTexts[language].hits, "count"],
    ["false_alarms", commonTexts[language].falseAlarms, "count"],
  ],
});
