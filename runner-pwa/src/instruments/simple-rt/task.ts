import { h } from "../../ui/dom";
import { defineTask, fewerTrials } from "../shared/define-task";
import { PRESS } from "../shared/detection-scores";
import { playSpeeded, type SpeededParameters } from "../shared/play-speeded";
import { commonTexts } from "../shared/texts";
import { rules } from "./rules";
import { texts } from "./texts";
import "./simple-rt.css";

export default defineTask<SpeededParameters>({
  rules,
  introduction: ({ language }) => texts[language],
  practice: fewerTrials,

  async play(stage, block) {
    const stimulus = h("div", { class: "task-stimulus" });
    const button = stage.controls.button(PRESS, stage.texts.press, { keys: [" "], hint: stage.texts.space });
    await stage.open(texts[block.language].prompt, stimulus, h("div", { class: "task-keys" }, button));
    return playSpeeded(stage, block, {
      show: () => stimulus.replaceChildren(h("div", { class: "simple-rt-disc" })),
      clear: () => stimulus.replaceChildren("+"),
      countsEarlyPresses: true,
    });
  },

  summary: ({ language }) => [["median_rt_ms", commonTexts[language].responseTime, "ms"]],
});
