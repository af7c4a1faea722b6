import { h } from "../../ui/dom";
import { keysOf } from "./controls";
import { at } from "./random";

/** A place on a board, in percent of its width and height when the screen is upright. */
export type Spot = readonly [x: number, y: number];

export const DIRECTIONS: Record<string, Spot> = {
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
  const element = h("div", { class: `task-board ${className}` }, ...buttons);
  const onKey = (event: KeyboardEvent) => {
    const direction = DIRECTIONS[event.key];
    if (!direction || keysOf(event, element).length === 0) return;
    event.preventDefault();
    const focused = buttons.findIndex((button) => button.matches(":focus"));
    const spots = buttons.map((button) => button.getBoundingClientRect()).map(({ x, y }): Spot => [x, y]);
    const next = focused < 0 ? 0 : neighbour(spots, focused, direction, at(buttons, 0).offsetWidth);
    buttons[next ?? focused]?.focus();
  };
  document.addEventListener("keydown", onKey, { signal });
  return h("div", { class: "task-board-frame" }, element);
}

/** Which spot is the nearest that way, where straying sideways counts double. A little ahead is not ahead. */
export function neighbour(spots: Spot[], from: number, [dx, dy]: Spot, buttonWidth: number): number | undefined {
  const [fromX, fromY] = at(spots, from);
  return spots
    .map(([x, y], index) => {
      const ahead = (x - fromX) * dx + (y - fromY) * dy;
      return { index, ahead, cost: ahead + 2 * Math.abs((x - fromX) * dy + (y - fromY) * dx) };
    })
    .filter(({ ahead }) => ahead > buttonWidth / 2)
    .sort((a, b) => a.cost - b.cost)[0]?.index;
}
