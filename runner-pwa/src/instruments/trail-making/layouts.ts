import type { Spot } from "../shared/board";
import { at } from "../shared/random";

const COLUMNS = 5;
const ROWS = 7;

/**
 * Trails by part and form, as cells of the board numbered along its rows. None crosses itself or runs
 * through another of its circles, and all are 38 cells long, so that parts and forms differ in nothing else.
 */
export const TRAILS = {
  a: [
    [8, 12, 6, 0, 7, 2, 4, 13, 14, 18, 19, 24, 17, 23, 22, 11, 21, 15, 20, 25, 30, 27, 29, 32, 34],
    [10, 0, 1, 3, 4, 9, 6, 13, 19, 12, 18, 16, 15, 21, 22, 23, 24, 28, 29, 34, 20, 25, 30, 32, 26],
    [34, 24, 33, 32, 26, 25, 21, 28, 23, 22, 19, 14, 18, 16, 20, 15, 5, 0, 4, 9, 13, 11, 8, 7, 6],
    [24, 29, 28, 27, 34, 33, 32, 31, 30, 20, 21, 17, 26, 18, 11, 16, 10, 5, 19, 14, 9, 7, 4, 2, 1],
  ],
  b: [
    [18, 11, 17, 16, 10, 20, 27, 26, 25, 32, 33, 34, 28, 29, 22, 19, 14, 12, 6, 9, 3, 2, 5, 1, 0],
    [30, 26, 31, 33, 34, 28, 29, 24, 14, 8, 9, 4, 2, 13, 6, 7, 0, 11, 18, 17, 23, 20, 15, 16, 5],
    [8, 14, 7, 4, 2, 0, 6, 12, 13, 18, 11, 16, 5, 20, 21, 22, 19, 24, 29, 23, 27, 33, 32, 25, 30],
    [8, 4, 0, 5, 6, 10, 11, 7, 13, 16, 15, 22, 18, 14, 23, 29, 20, 25, 26, 27, 34, 33, 32, 31, 30],
  ],
};

export const PRACTICE_TRAIL = [7, 1, 10, 17, 14, 28, 21, 25, 32, 34];

export function trailOf(part: keyof typeof TRAILS, form: number): number[] {
  return at(TRAILS[part], form);
}

/** The cells' centres, each nudged a little so that the grid does not show. */
export function spotsOf(trail: number[]): Spot[] {
  const nudge = (step: number) => ((step % 3) - 1) * 0.05;
  return trail.map((cell) => [
    (100 * ((cell % COLUMNS) + 0.5 + nudge(cell + (cell >> 2)))) / COLUMNS,
    (100 * (Math.floor(cell / COLUMNS) + 0.5 + nudge(cell))) / ROWS,
  ]);
}
