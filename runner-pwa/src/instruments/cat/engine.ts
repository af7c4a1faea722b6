import type { PinnedDecision } from "../../decisions/decision";
import { decideOne } from "../../decisions/evaluate";
import { at } from "../shared/random";
import { type Item, information, logProbability } from "./item";

export interface Bank {
  higher_is_better: boolean;
  scale: { mean: number; sd: number; lookup: { theta: number; t_score: number }[] };
  items: Item[];
}

export interface Settings {
  start_theta: number;
  prior_mean: number;
  prior_sd: number;
  grid_min: number;
  grid_max: number;
  grid_points: number;
  /** Each content area's weight; empty for no balancing. */
  content_targets: Record<string, number>;
}

export interface TraceStep {
  item: string;
  /** Null for a skipped item. */
  response: number | null;
  information: number;
  theta_before: number;
  se_before: number;
  theta: number;
  se: number;
  items_given: number;
  items_left: number;
  matched_rules: string[];
  stop_reason: string | null;
}

/** Engines differ in the last digits, so values this close are tied, and the item that is first in the bank wins. */
const TIE = 1e-10;

/** One administration. It is a function of the responses alone, so replaying them resumes it. */
export class AdaptiveTest {
  readonly trace: TraceStep[] = [];
  theta: number;
  se: number;
  stopReason: string | null = null;
  readonly answered: Item[] = [];
  private left: Item[];
  private readonly grid: number[];
  private logPosterior: number[];
  private seChange: number | null = null;
  private firstHealthiest: boolean | null = null;

  constructor(
    private readonly bank: Bank,
    private readonly settings: Settings,
    private readonly rule: Pick<PinnedDecision, "compiled">,
  ) {
    const { grid_min, grid_max, grid_points, prior_mean, prior_sd } = settings;
    this.left = bank.items;
    this.grid = Array.from(
      { length: grid_points },
      (_, i) => grid_min + ((grid_max - grid_min) * i) / (grid_points - 1),
    );
    this.logPosterior = this.grid.map((theta, i) => {
      const z = (theta - prior_mean) / prior_sd;
      return -0.5 * z * z + (i === 0 || i === grid_points - 1 ? Math.log(0.5) : 0);
    });
    this.se = this.estimate().se;
    this.theta = settings.start_theta;
  }

  /** The item to ask now, or undefined once the test has stopped. */
  next(): Item | undefined {
    if (this.stopReason !== null) return undefined;
    let best: Item | undefined;
    let most = 0;
    for (const item of this.eligible()) {
      const offered = information(item, this.theta);
      if (!best || offered > most + TIE) [best, most] = [item, offered];
    }
    return best;
  }

  /** Takes the chosen option's position, or null for a skip, and asks the stopping rule. */
  respond(item: Item, response: number | null): TraceStep {
    const before = { information: information(item, this.theta), theta_before: this.theta, se_before: this.se };
    this.left = this.left.filter((other) => other !== item);
    if (response !== null) this.learn(item, response);
    const counts = { items_given: this.answered.length, items_left: this.left.length };
    const { value, matched_rules } = decideOne(this.rule, {
      ...counts,
      items_skipped: this.trace.length + 1 - this.answered.length,
      theta: this.theta,
      se: this.se,
      se_change: this.seChange,
      t_score: tScore(this.bank.scale, this.theta),
      first_answer_healthiest: this.firstHealthiest,
    });
    if (typeof value === "string" && value !== "") this.stopReason = value;
    else if (this.left.length === 0) this.stopReason = "bank_exhausted";
    const after = { theta: this.theta, se: this.se, matched_rules, stop_reason: this.stopReason };
    const step = { item: item.id, response, ...before, ...counts, ...after };
    this.trace.push(step);
    return step;
  }

  private learn(item: Item, category: number): void {
    this.logPosterior = this.logPosterior.map((sum, i) => sum + logProbability(item, category, at(this.grid, i)));
    const { theta, se } = this.estimate();
    if (this.answered.length === 0)
      this.firstHealthiest = category === (this.bank.higher_is_better ? item.b.length : 0);
    else this.seChange = Math.abs(se - this.se);
    [this.theta, this.se] = [theta, se];
    this.answered.push(item);
  }

  /** The posterior's mean and standard deviation. */
  private estimate(): { theta: number; se: number } {
    const peak = Math.max(...this.logPosterior);
    const weights = this.logPosterior.map((each) => Math.exp(each - peak));
    const weighted = (of: (theta: number) => number) =>
      weights.reduce((sum, weight, i) => sum + weight * of(at(this.grid, i)), 0);
    const total = weighted(() => 1);
    const mean = weighted((theta) => theta) / total;
    return { theta: mean, se: Math.sqrt(weighted((theta) => (theta - mean) * (theta - mean)) / total) };
  }

  /** With content balancing, the items of the areas that are furthest behind their share. */
  private eligible(): Item[] {
    const targets = Object.entries(this.settings.content_targets);
    if (targets.length === 0) return this.left;
    const total = targets.reduce((sum, [, weight]) => sum + weight, 0);
    const count = (area: string) => this.answered.filter((item) => item.content_area === area).length;
    const lags = new Map(
      targets.map(([area, weight]) => [area, weight / total - count(area) / Math.max(1, this.answered.length)]),
    );
    const lag = (item: Item) => lags.get(item.content_area ?? "") ?? -1;
    const most = Math.max(...this.left.map(lag));
    return this.left.filter((item) => lag(item) > most - TIE);
  }
}

/** By the formula, or between the two nearest rows of the lookup table, and at its nearer end outside it. */
export function tScore({ mean, sd, lookup }: Bank["scale"], theta: number): number {
  if (lookup.length === 0) return mean + sd * theta;
  const above = lookup.findIndex((row) => row.theta >= theta);
  if (above <= 0) return at(lookup, above === 0 ? 0 : lookup.length - 1).t_score;
  const [low, high] = [at(lookup, above - 1), at(lookup, above)];
  return low.t_score + ((high.t_score - low.t_score) * (theta - low.theta)) / (high.theta - low.theta);
}
