import { expect, test } from "vitest";
import { sentenceOf } from "./sentence";

const EARLIER = [{ key: "dsst", title: "Symbols", scores: [{ name: "correct", label: "Correct" }] }];

test("a condition reads back as a sentence that keeps its grouping", () => {
  const low = { type: "score_threshold", instrument: "dsst", score: "correct", comparison: "lt", threshold: 0 };
  const sampled = { type: "random", probability: 0.07, complement: true };
  const when = {
    type: "or",
    conditions: [low, { type: "and", conditions: [{ type: "age_range", min_age: 65 }, sampled] }],
  };
  expect(sentenceOf({ when, if_missing: "show" }, EARLIER)).toBe(
    "Shown if “Correct” in Symbols is below 0 or (the participant is 65 or older and the session is not among a random 7%), and also if that cannot be told.",
  );
});

test("a condition that is half filled in shows its gaps", () => {
  expect(sentenceOf({ when: { type: "response_value" } }, [])).toBe("Shown if the answer to “…” in … is ….");
});
