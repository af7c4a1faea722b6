import { expect, test } from "vitest";
import type { Spot } from "../shared/board";
import { testCases } from "../shared/cases";
import { at } from "../shared/random";
import cases from "./cases.json";
import { TRAILS } from "./layouts";
import { rules } from "./rules";

testCases("trail_making", rules, cases);

const side = (a: Spot, b: Spot, c: Spot) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

test.each([...TRAILS.a, ...TRAILS.b].map((trail) => ({ trail })))(
  "trail %# is 38 cells long and never crosses itself",
  ({ trail }) => {
    const spots = trail.map((cell): Spot => [cell % 5, Math.floor(cell / 5)]);
    const lines = spots.slice(1).map((to, index) => [at(spots, index), to] as const);
    const crossing = lines.filter(([a, b]) =>
      lines.some(([c, d]) => side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0),
    );
    expect(new Set(trail).size).toBe(25);
    expect(lines.reduce((total, [a, b]) => total + Math.hypot(a[0] - b[0], a[1] - b[1]), 0)).toBeCloseTo(38, 0);
    expect(crossing).toEqual([]);
  },
);
