import type { Score } from "../instrument";

export function measured(value: number): Score {
  // Adding zero turns a negative zero into zero.
  return { value: Math.round(value * 1e6) / 1e6 + 0, reason: null };
}

export function unmeasured(reason: string): Score {
  return { value: null, reason };
}

export function ratio(part: number, whole: number): Score {
  return whole === 0 ? unmeasured("no_responses") : measured(part / whole);
}

/** Combines two scores, or passes on the reason why one of them is missing. */
export function combine(a: Score, b: Score, how: (a: number, b: number) => number): Score {
  if (a.value === null) return a;
  if (b.value === null) return b;
  const value = how(a.value, b.value);
  return Number.isFinite(value) ? measured(value) : unmeasured("too_few_trials");
}

export function mean(values: number[]): Score {
  return values.length === 0 ? unmeasured("too_few_trials") : measured(sum(values) / values.length);
}

export function median(values: number[]): Score {
  const sorted = [...values].sort((a, b) => a - b);
  return mean(sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1));
}

/** The sample standard deviation. */
export function standardDeviation(values: number[]): Score {
  if (values.length < 2) return unmeasured("too_few_trials");
  const centre = sum(values) / values.length;
  const squares = values.map((value) => (value - centre) * (value - centre));
  return measured(Math.sqrt(sum(squares) / (values.length - 1)));
}

/** The z below which a share `p` of the standard normal distribution lies, found by bisection. */
export function normalQuantile(p: number): number {
  let z = 0;
  for (let step = 4; step > 1e-13; step /= 2) z += normalCdf(z) < p ? step : -step;
  return z;
}

/** Sums the series z + z³/3 + z⁵/(3·5) + ..., which converges for every z. */
function normalCdf(z: number): number {
  let total = 0;
  for (let term = z, n = 3; total + term !== total; n += 2) {
    total += term;
    term *= (z * z) / n;
  }
  return 0.5 + (total * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
