import { h } from "../../ui/dom";
import { defineTask, fewerTrials } from "../shared/define-task";
import { drawing } from "../shared/drawing";
import { playSpeeded, type SpeededParameters } from "../shared/play-speeded";
import { commonTexts } from "../shared/texts";
import { rules } from "./rules";
import { texts } from "./texts";
import "./flanker.css";

function arrow(sign: string): SVGSVGElement {
  return sign === "<"
    ? drawing("M88 50H12M42 20 12 50l30 30", { "data-points": "left" })
    : drawing("M12 50h76M58 20l30 30-30 30", { "data-points": "right" });
}

export default defineTask<SpeededParameters>({
  rules,
  introduction: ({ language }) => texts[language],
  practice: fewerTrials,

  async play(stage, block) {
    const text = texts[block.language];
    const row = h("div", { class: "task-stimulus flanker-row" });
    const left = stage.controls.button("left", arrow("<"), { keys: ["arrowleft", "f"], label: text.left });
    const right = stage.controls.button("right", arrow(">"), { keys: ["arrowright", "j"], label: text.right });
    await stage.open(text.prompt, row, h("div", { class: "task-keys flanker-keys" }, left, right));
    return playSpeeded(stage, block, {
      show: (item) => row.replaceChildren(...[...item.stimulus].map(arrow)),
      clear: () => row.replaceChildren("+"),
      countsEarlyPresses: false,
    });
  },

  summary: ({ language }) => [["accuracy", commonTexts[language].accuracy, "percent"]],
});
