import { h } from "../../ui/dom";
import { board, mirrored, type Spot } from "../shared/board";
import { defineTask } from "../shared/define-task";
import { entryButtons, playSpan, type SpanTiming, spanPractice } from "../shared/play-span";
import { SPOTS } from "./layout";
import { rules } from "./rules";
import { texts } from "./texts";
import "./corsi.css";

export default defineTask<SpanTiming>({
  rules,
  introduction: ({ language }) => texts[language],
  practice: spanPractice,

  async play(stage, block) {
    const text = texts[block.language];
    const placed = SPOTS.map((spot, place): [HTMLButtonElement, Spot] => [
      stage.controls.button(String(place + 1), "", { label: `${text.block} ${place + 1}` }),
      mirrored(spot, block.form),
    ]);
    const buttons = placed.map(([button]) => button);
    stage.root.classList.add("task-watching");
    const layout = h("div", { class: "corsi" }, board("corsi-board", placed, stage.signal), entryButtons(stage));
    // Enter ends the answer even while a block has the focus; Space chooses the block.
    layout.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !buttons.some((button) => button === event.target)) return;
      event.preventDefault();
      if (!event.repeat) layout.querySelector<HTMLElement>(".task-primary")?.click();
    });
    await stage.open(stage.texts.watch, layout);
    return playSpan(stage, block, {
      show(lit) {
        for (const button of buttons) button.classList.toggle("task-lit", button.value === lit);
      },
      // Only the last choice is marked: marking them all would do part of the remembering.
      echo(entered) {
        for (const button of buttons) button.textContent = entered.endsWith(button.value) ? String(entered.length) : "";
      },
      prompt: text.prompt,
      correction: () => text.correction,
    });
  },

  summary: ({ language }) => [["span", texts[language].span, "count"]],
});
