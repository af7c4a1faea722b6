/** Item response models, with D = 1. The server's `cat.Item` does the same arithmetic in the same order. */
import type { LocalisedText } from "../instrument";
import { at } from "../shared/random";

export interface Item {
  id: string;
  model: "2PL" | "3PL" | "GRM" | "GPCM";
  a: number;
  b: number[];
  c: number;
  content_area: string | null;
  text: LocalisedText;
  /** An option's position is its category. */
  options: { value: number; text: LocalisedText }[];
}

const logistic = (x: number) => 1 / (1 + Math.exp(-x));
const logLogistic = (x: number) => Math.min(x, 0) - Math.log1p(Math.exp(-Math.abs(x)));

export function logProbability({ model, a, b, c }: Item, category: number, theta: number): number {
  if (model === "GPCM") return at(partialCredit(a, b, theta), category);
  const reach = (threshold: number) => a * (theta - at(b, threshold));
  if (category === 0) return Math.log1p(-c) + logLogistic(-reach(0));
  const above = reach(category - 1);
  if (category === b.length) return c > 0 ? Math.log(c + (1 - c) * logistic(above)) : logLogistic(above);
  const width = a * (at(b, category) - at(b, category - 1));
  return logLogistic(above) + logLogistic(-reach(category)) + Math.log(-Math.expm1(-width));
}

export function information({ model, a, b, c }: Item, theta: number): number {
  if (model === "GPCM") {
    const chances = partialCredit(a, b, theta).map(Math.exp);
    const mean = chances.reduce((sum, chance, category) => sum + category * chance, 0);
    return a * a * chances.reduce((sum, chance, category) => sum + chance * (category - mean) * (category - mean), 0);
  }
  if (c > 0) {
    const known = logistic(a * (theta - at(b, 0)));
    return (a * a * (1 - c) * (1 - known) * known * known) / (c + (1 - c) * known);
  }
  let sum = 0;
  let upper = 1;
  for (let category = 0; category <= b.length; category++) {
    const lower = category < b.length ? logistic(a * (theta - at(b, category))) : 0;
    sum += (upper - lower) * (1 - upper - lower) * (1 - upper - lower);
    upper = lower;
  }
  return a * a * sum;
}

/** The logarithm of each category's probability. */
function partialCredit(a: number, b: number[], theta: number): number[] {
  const sums = [0];
  for (const step of b) sums.push(at(sums, sums.length - 1) + a * (theta - step));
  const peak = Math.max(...sums);
  const total = Math.log(sums.reduce((sum, each) => sum + Math.exp(each - peak), 0));
  return sums.map((each) => each - peak - total);
}
