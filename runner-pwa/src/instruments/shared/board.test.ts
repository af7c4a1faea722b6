import { expect, test } from "vitest";
import { SPOTS } from "../corsi/layout";
import { PRACTICE_TRAIL, spotsOf, TRAILS } from "../trail-making/layouts";
import { DIRECTIONS, neighbour, type Spot } from "./board";

function unreachable(spots: Spot[], buttonWidth: number): number[] {
  return spots.flatMap((_, start) => {
    const reached = new Set([start]);
    for (const from of reached) {
      for (const direction of Object.values(DIRECTIONS))
        reached.add(neighbour(spots, from, direction, buttonWidth) ?? from);
    }
    return [...spots.keys()].filter((index) => !reached.has(index));
  });
}

test("the arrow keys lead from any Corsi block to any other", () => {
  expect(unreachable(SPOTS, 19)).toEqual([]);
});

test("the arrow keys lead from any circle to any other, on every trail at every length", () => {
  for (const trail of [...TRAILS.a, ...TRAILS.b, PRACTICE_TRAIL]) {
    const inCells = spotsOf(trail).map(([x, y]): Spot => [0.05 * x, 0.07 * y]);
    for (let circles = 2; circles <= trail.length; circles++) {
      expect(unreachable(inCells.slice(0, circles), 0.78), `${circles} of ${trail}`).toEqual([]);
    }
  }
});
