import { board, mirrored, type Spot } from "../shared/board";
import type { Press } from "../shared/controls";
import { defineTask } from "../shared/define-task";
import { svg } from "../shared/drawing";
import { at } from "../shared/random";
import type { Stage } from "../shared/stage";
import { PRACTICE_TRAIL, spotsOf, trailOf } from "./layouts";
import { type Parameters, rules } from "./rules";
import { texts } from "./texts";
import "./trail-making.css";

const part = (block: string) => (block === "a" ? "a" : "b");

export default defineTask<Parameters>({
  rules,
  introduction: ({ language }, block) => ({ ...texts[language][part(block)], keys: texts[language].keys }),
  practice: (parameters) => ({ ...parameters, circles: parameters.practice_trials }),

  async play(stage, { parameters, language, form, name, items, random }) {
    const text = texts[language];
    const prompt = text[part(name)].prompt;
    const image = random.below(4);
    const trail = stage.isPractice ? PRACTICE_TRAIL : trailOf(part(name), form);
    const spots = spotsOf(trail).map((spot) => mirrored(spot, image));
    const placed = items.map(({ stimulus }, index): [HTMLButtonElement, Spot] => [
      stage.controls.button(stimulus, stimulus),
      at(spots, index),
    ]);
    const line = svg("polyline");
    const frame = board("trail-board", placed, stage.signal);
    frame.firstElementChild?.prepend(svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" }, line));
    frame.classList.add("trail-hidden");
    await stage.open(prompt, frame);

    const deadline = stage.isPractice ? Number.POSITIVE_INFINITY : parameters.time_limit_s * 1000;
    let onset = await stage.present(0, () => frame.classList.remove("trail-hidden"));
    for (const [index, item] of items.entries()) {
      const last = items[index - 1]?.stimulus;
      const correction = stage.isPractice || !last ? text.nextIs(item.stimulus) : text.goOnFrom(last);
      const { press, found } = await search(stage, { target: item.stimulus, last, onset, deadline, correction });
      const trial = stage.record(index, item, onset, press);
      if (!found || !press) return stage.texts.timeIsUp;
      stage.say(prompt);
      at(placed, index)[0].classList.add("trail-reached");
      line.setAttribute("points", spots.slice(0, index + 1).join(" "));
      onset = press.time;
      if (index === items.length - 1) await stage.feedback(trial, stage.texts.finished);
    }
    return undefined;
  },

  summary: ({ language }) => [
    ["a_seconds", texts[language].a.title, "seconds"],
    ["b_seconds", texts[language].b.title, "seconds"],
  ],
});

interface Search {
  target: string;
  last: string | undefined;
  onset: number;
  deadline: number;
  correction: string;
}

/** Waits for the right circle. Mistakes are pointed out with the clock running. */
async function search(stage: Stage, { target, last, onset, deadline, correction }: Search) {
  let all = null as Press | null;
  for (;;) {
    const press = await stage.press(onset, deadline);
    if (!press) return { press: all, found: false };
    // Going back to the end of the line is how one carries on after a mistake.
    if (press.value === last) continue;
    all = { ...press, value: all ? `${all.value},${press.value}` : press.value };
    if (press.value === target) return { press: all, found: true };
    stage.warn(correction);
  }
}
