import { expect, test } from "vitest";
import { answerOf, retyped, typedAnswer } from "./condition";

test("an answer keeps its type through the text box", () => {
  for (const value of [3, "3", true, "true", "yes", 0, "null", undefined]) {
    expect(answerOf(typedAnswer(value))).toBe(value);
  }
});

test("making a condition into a group loses nothing", () => {
  const age = { type: "age_range", min_age: 65 };
  expect(retyped(retyped(age, "and"), "or")).toEqual({ type: "or", conditions: [age] });
});
