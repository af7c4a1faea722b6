import { h } from "../../ui/dom";
import { defineTask } from "../shared/define-task";
import { keypad } from "../shared/keypad";
import { legend, type Parameters, rules } from "./rules";
import { drawSymbol } from "./symbols";
import { texts } from "./texts";
import "./dsst.css";

export default defineTask<Parameters>({
  rules,

  introduction: ({ parameters, language }) => texts[language].introduction(parameters.duration_s),

  async play(stage, { parameters, language, form, items }) {
    const text = texts[language];
    const pairs = legend(form).map((symbol, place) => h("div", {}, drawSymbol(symbol), String(place + 1)));
    const stimulus = h("div", { class: "task-stimulus dsst-stimulus" });
    const timer = h("div", { class: "dsst-timer" });
    timer.hidden = stage.isPractice || !parameters.show_timer;
    await stage.open(
      text.prompt,
      h("div", { class: "dsst-legend" }, ...pairs),
      timer,
      stimulus,
      keypad(stage.controls),
    );

    // The block's clock starts with the first symbol, so the limit is also the deadline.
    const deadline = stage.isPractice ? Number.POSITIVE_INFINITY : parameters.duration_s * 1000;
    for (const [index, item] of items.entries()) {
      const onset = await stage.present(index, () => stimulus.replaceChildren(drawSymbol(item.stimulus)));
      if (index === 0 && !timer.hidden)
        timer.animate({ scale: ["1 1", "0 1"] }, { duration: deadline, fill: "forwards" });
      // Someone who hammers through every item still waits out the time on the last.
      const isSpare = !stage.isPractice && index === items.length - 1;
      const press = await stage.press(isSpare ? deadline : onset, deadline);
      const trial = stage.record(index, item, onset, press);
      if (!press) break;
      await stage.feedback(trial, text.correction(item.answer ?? ""));
    }
    return stage.texts.timeIsUp;
  },

  summary: ({ language }) => [
    ["correct", texts[language].correct, "count"],
    ["attempted", texts[language].attempted, "count"],
  ],
});
