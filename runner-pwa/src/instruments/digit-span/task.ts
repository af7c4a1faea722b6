import { h } from "../../ui/dom";
import { defineTask } from "../shared/define-task";
import { keypad } from "../shared/keypad";
import { entryButtons, playSpan, spanPractice } from "../shared/play-span";
import { type Parameters, rules } from "./rules";
import { texts } from "./texts";
import "./digit-span.css";

const direction = (block: string) => (block === "backward" ? "backward" : "forward");

export default defineTask<Parameters>({
  rules,
  introduction: ({ language }, block) => ({ ...texts[language][direction(block)], keys: texts[language].keys }),
  practice: spanPractice,

  async play(stage, block) {
    const text = texts[block.language];
    const display = h("div", { class: "task-stimulus" });
    stage.root.classList.add("task-watching");
    await stage.open(stage.texts.watch, display, keypad(stage.controls), entryButtons(stage));
    return playSpan(stage, block, {
      show: (digit) => display.replaceChildren(digit ? h("span", { class: "digit-span-digit" }, digit) : ""),
      echo: (entered) => display.replaceChildren(h("output", { class: "digit-span-entry" }, entered)),
      prompt: text[direction(block.name)].prompt,
      correction: (item) => text.correction([...(item.answer ?? "")].join(" ")),
    });
  },

  summary: ({ language, parameters }) =>
    rules.blocks(parameters).map((block) => [`${block}_span`, texts[language][direction(block)].span, "count"]),
});
