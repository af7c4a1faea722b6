import { expect, test } from "vitest";
import { nested } from "./inputs";

test("nests paths, reads values as they look and leaves out empty ones", () => {
  const typed = {
    arm: " control ",
    code: '"7"',
    "scores.a.correct": "0",
    "scores.a.valid": "false",
    "scores.b.x": " ",
  };
  expect(nested(typed)).toEqual({ arm: "control", code: "7", scores: { a: { correct: 0, valid: false } } });
});

test("takes any name in a table as a plain key", () => {
  expect(JSON.stringify(nested({ "__proto__.x": "1" }))).toBe('{"__proto__":{"x":1}}');
  expect({}).not.toHaveProperty("x");
});
