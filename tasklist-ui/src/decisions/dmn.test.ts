import { expect, test } from "vitest";
import { feelPath, literalResults, newTable } from "./dmn";

test("codes that are not FEEL names are quoted", () => {
  expect(feelPath(["scores", "week-4", "2back", "d_prime"])).toBe("scores.`week-4`.`2back`.d_prime");
});

test("only fixed results are offered to a branch", () => {
  const rules = ['"low"', "true", "age + 1", "", '"low"', "-2"].map((result) => ({
    id: "",
    tests: [],
    results: [result],
  }));
  expect(literalResults({ rules, outputs: [] })).toEqual(["low", "true", "-2"]);
});

test("a name stays text in a new table", () => {
  expect(newTable("dose", 'Dose <5 mg & "PRN"')).toContain('name="Dose &#60;5 mg &#38; &#34;PRN&#34;"');
});
