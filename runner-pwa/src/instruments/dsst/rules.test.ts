import { expect, test } from "vitest";
import { testCases } from "../shared/cases";
import { SeededRandom } from "../shared/random";
import cases from "./cases.json";
import { legend, rules } from "./rules";

testCases("dsst", rules, cases);

test("every nine items hold each symbol once, and no symbol follows itself", () => {
  for (let seed = 0; seed < 50; seed++) {
    const parameters = { duration_s: 90, practice_trials: 0, show_timer: true };
    const symbols = rules.items(parameters, "main", new SeededRandom(String(seed)), 0).map((item) => item.stimulus);
    const rounds = Array.from({ length: 90 }, (_, round) => new Set(symbols.slice(9 * round, 9 * round + 9)).size);
    expect(new Set(rounds)).toEqual(new Set([9]));
    expect(symbols.filter((symbol, index) => symbol === symbols[index - 1])).toEqual([]);
  }
});

test("no symbol keeps its digit over nine forms", () => {
  const pairs = Array.from({ length: 9 }, (_, form) => legend(form).map((symbol, place) => `${symbol} ${place}`));
  expect(new Set(pairs.flat()).size).toBe(81);
});
