import { keysOf } from "./controls";
import { html } from "./dom";

/** A place on a board, in percent of its width and height when the screen is upright. */
export type Spot = readonly [x: number, y: number];

const DIRECTIONS: Record<string, Spot> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** One of a layout's four mirror images, all with the same distances. */
export function mirrored([x, y]: Spot, image: number): Spot {
  return [image & 1 ? 100 - x : x, image & 2 ? 100 - y : y];
}

/**
 * Scatters buttons over a board. The arrow keys move the focus between them and Space chooses one.
 * Their order in the page follows their places, so that Tab gives nothing away.
 */
export function board(className: string, placed: [HTMLButtonElement, Spot][], signal: AbortSignal): HTMLElement {
  const buttons = [...placed]
    .sort(([, a], [, b]) => a[1] - b[1] || a[0] - b[0])
    .map(([button, [x, y]]) => {
      button.style.setProperty("--x", `${x}%`);
      button.style.setProperty("--y", `${y}%`);
      return button;
    });
  const element = html("div", { class: `task-board ${className}` }, ...buttons);
  const onKey = (event: KeyboardEvent) => {
    const direction = DIRECTIONS[event.key];
    const focused = buttons.find((button) => button === document.activeElement);
    if (!direction || keysOf(event, element).length === 0) return;
    event.preventDefault();
    (focused ? neighbour(focused, buttons, direction) : buttons[0])?.focus();
  };
  document.addEventListener("keydown", onKey, { signal });
  return html("div", { class: "task-board-frame" }, element);
}

/** The nearest button that way, where straying sideways counts double. */
function neighbour(from: HTMLElement, buttons: HTMLElement[], [dx, dy]: Spot): HTMLElement | undefined {
  const origin = from.getBoundingClientRect();
  return buttons
    .map((button) => {
      const { x, y } = button.getBoundingClientRect();
      const ahead = (x - origin.x) * dx + (y - origin.y) * dy;
      const aside = Math.abs((x - origin.x) * dy + (y - origin.y) * dx);
      return { button, ahead, cost: ahead + 2 * aside };
    })
    .filter(({ ahead }) => ahead > origin.width / 2)
    .sort((a, b) => a.cost - b.cost)[0]?.button;
}
