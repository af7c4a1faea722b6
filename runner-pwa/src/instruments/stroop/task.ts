import { h } from "../../ui/dom";
import { defineTask, fewerTrials } from "../shared/define-task";
import { playSpeeded, type SpeededParameters } from "../shared/play-speeded";
import { at } from "../shared/random";
import { commonTexts } from "../shared/texts";
import { COLOURS, rules, wordAndInk } from "./rules";
import { texts } from "./texts";
import "./stroop.css";

const KEYS = ["d", "f", "j", "k"];

export default defineTask<SpeededParameters>({
  rules,
  introduction: ({ language }) => texts[language],
  practice: fewerTrials,

  async play(stage, block) {
    const text = texts[block.language];
    const panel = h("div", { class: "task-stimulus stroop-panel" });
    // Each form moves the colours along by one key.
    const buttons = KEYS.map((key, place) => {
      const colour = at(COLOURS, place + block.form);
      return stage.controls.button(colour, text.colours[colour], { keys: [key], hint: key.toUpperCase() });
    });
    await stage.open(text.prompt, panel, h("div", { class: "task-keys stroop-keys" }, ...buttons));
    return playSpeeded(stage, block, {
      show(item) {
        const [word, ink] = wordAndInk(item.stimulus);
        panel.replaceChildren(h("span", { "data-ink": ink }, text.colours[word]));
      },
      clear: () => panel.replaceChildren("+"),
      countsEarlyPresses: false,
    });
  },

  summary: ({ language }) => [["accuracy", commonTexts[language].accuracy, "percent"]],
});
