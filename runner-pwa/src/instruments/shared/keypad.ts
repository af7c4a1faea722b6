import { h } from "../../ui/dom";
import type { Controls } from "./controls";

const DIGITS = [..."123456789"];

export function keypad(controls: Controls): HTMLElement {
  const keys = DIGITS.map((digit) => controls.button(digit, digit, { keys: [digit] }));
  return h("div", { class: "task-keypad" }, ...keys);
}
