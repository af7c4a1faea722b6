import { expect, test } from "vitest";
import { reworded, withStep, wordingIn } from "./battery";

test("an instrument that is added again gets a key of its own", () => {
  const steps = withStep(withStep([{ type: "dsst" }], { type: "dsst" }), { type: "custom", task: "dsst" });
  expect(steps.map((step) => step.key)).toEqual([undefined, "dsst_2", "dsst_3"]);
});

test("editing one language keeps the others and drops an empty one", () => {
  expect(reworded("Speed", "fr", "Vitesse")).toEqual({ en: "Speed", fr: "Vitesse" });
  expect(reworded({ en: "Speed", fr: "Vitesse" }, "en", "")).toEqual({ fr: "Vitesse" });
  expect(wordingIn("Speed", "fr")).toBe("");
});
