import { expect, test } from "vitest";
import type { PinnedDecision } from "../../decisions/decision";
import { AdaptiveTest, type Bank, tScore } from "./engine";
import { type Item, information, logProbability } from "./item";

// Whole runs are compared with the server's, and with catR's, by the engine's tests.
const item = (id: string, model: Item["model"], a: number, b: number[], c = 0): Item => {
  return { id, model, a, b, c, content_area: null, text: {}, options: [] };
};
const scale = { mean: 50, sd: 10, lookup: [] };
const grid = { grid_min: -4, grid_max: 4, grid_points: 81 };
const settings = { ...grid, start_theta: 0, prior_mean: 0, prior_sd: 1, content_targets: {} };
const noRule: Pick<PinnedDecision, "compiled"> = { compiled: [] };

function run(items: Item[], response: number | null) {
  const bank: Bank = { higher_is_better: false, scale, items };
  const sitting = new AdaptiveTest(bank, settings, noRule);
  for (let next = sitting.next(); next; next = sitting.next()) sitting.respond(next, response);
  return sitting;
}

test("the models give catR's figures", () => {
  const guessed = item("g", "3PL", 2.225, [-1.885], 0.21);
  expect(information(guessed, -2)).toBeCloseTo(0.756680161660404, 12);
  const stepped = item("s", "GPCM", 0.838620011, [-0.120234504, -1.992632699]);
  expect(Math.exp(logProbability(stepped, 1, -2))).toBeCloseTo(0.146383020004879, 12);
});

test("a tie goes to the earlier item, and without a rule only an empty bank stops", () => {
  const { trace } = run([item("z", "2PL", 1, [0.5]), item("a", "2PL", 1, [-0.5])], null);
  expect(trace.map((step) => [step.item, step.items_given, step.stop_reason])).toEqual([
    ["z", 0, null],
    ["a", 0, "bank_exhausted"],
  ]);
});

test("a pattern too unlikely for a double still has an estimate", () => {
  const { theta, se } = run([item("hard", "GRM", 50, [40, 41]), item("easy", "GRM", 50, [-41, -40])], 1);
  expect(theta).toBeCloseTo(0, 6);
  expect(se).toBeCloseTo(1, 2);
});

test("a lookup table is interpolated, and held at its ends", () => {
  const lookup = [
    { theta: -1, t_score: 30 },
    { theta: 1, t_score: 60 },
  ];
  expect([-9, -1, 0, 9].map((theta) => tScore({ ...scale, lookup }, theta))).toEqual([30, 30, 45, 60]);
  expect(tScore(scale, 1.5)).toBe(65);
});
