import { h } from "../../ui/dom";
import { defineTask, fewerTrials } from "../shared/define-task";
import { playSpeeded, type SpeededParameters } from "../shared/play-speeded";
import { at } from "../shared/random";
import { commonTexts } from "../shared/texts";
import { BOXES, rules } from "./rules";
import { texts } from "./texts";
import "./choice-rt.css";

/** Under the resting fingers, and in the same places on English, French and Spanish keyboards. */
const KEYS = ["d", "f", "j", "k"];

export default defineTask<SpeededParameters>({
  rules,
  introduction: ({ language }) => texts[language],
  practice: fewerTrials,

  async play(stage, block) {
    const text = texts[block.language];
    const boxes = BOXES.map((box, place) => {
      const key = at(KEYS, place);
      const options = { keys: [key, box], hint: key.toUpperCase(), label: `${text.box} ${box}` };
      return stage.controls.button(box, h("span", { class: "choice-rt-disc" }), options);
    });
    const light = (lit: string | null) => {
      for (const box of boxes) box.classList.toggle("task-lit", box.value === lit);
    };
    await stage.open(text.prompt, h("div", { class: "task-keys choice-rt-boxes" }, ...boxes));
    return playSpeeded(stage, block, {
      show: (item) => light(item.stimulus),
      clear: () => light(null),
      countsEarlyPresses: true,
    });
  },

  summary: ({ language }) => [
    ["median_rt_ms", commonTexts[language].responseTime, "ms"],
    ["accuracy", commonTexts[language].accuracy, "percent"],
  ],
});
