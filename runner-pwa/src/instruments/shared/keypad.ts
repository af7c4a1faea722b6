import type { Controls } from "./controls";
import { html } from "./dom";

const DIGITS = [..."123456789"];

export function keypad(controls: Controls): HTMLElement {
  const keys = DIGITS.map((digit) => controls.button(digit, digit, { keys: [digit] }));
  return html("div", { class: "task-keypad" }, ...keys);
}
