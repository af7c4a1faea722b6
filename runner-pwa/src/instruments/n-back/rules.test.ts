import { expect, test } from "vitest";
import { testCases } from "../shared/cases";
import { SeededRandom } from "../shared/random";
import cases from "./cases.json";
import { rules } from "./rules";

testCases("n_back", rules, cases);

test.each([1, 2, 3])("the targets of a %i-back are exactly the letters that match", (n) => {
  const parameters = { n, trials: 200, target_percent: 30, practice_trials: 0, stimulus_ms: 500, gap_ms: 500 };
  const items = rules.items(parameters, "main", new SeededRandom("any"), 0);
  const matches = items.map((item, index) => item.stimulus === items[index - n]?.stimulus);
  expect(items.map((item) => item.answer !== null)).toEqual(matches);
  expect(matches.filter(Boolean)).toHaveLength(60);
});
