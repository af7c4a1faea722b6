import type { Spot } from "../shared/board";

/** Blocks 1 to 9, placed so that no three make an obvious row. Each form is a mirror image. */
export const SPOTS: Spot[] = [
  [14, 17],
  [47, 11],
  [84, 22],
  [33, 42],
  [62, 46],
  [11, 66],
  [89, 60],
  [39, 88],
  [72, 83],
];
