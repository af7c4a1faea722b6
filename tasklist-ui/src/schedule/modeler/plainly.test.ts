import { expect, test } from "vitest";
import { codeFor } from "../../drafts/drafts";
import { plainly } from "./plainly";

test("findings use the screens' words, except inside quotes", () => {
  expect(plainly('"Peak flow day_offset" is unreachable: no flow leads to it.')).toBe(
    '"Peak flow day_offset" is unreachable: no arrow leads to it.',
  );
  expect(plainly("day_offset must be a whole number.")).toBe("“Target day” must be a whole number.");
  expect(plainly("A decision's gateway needs a default flow.")).toBe(
    "A decision's branch needs a path for everyone else.",
  );
});

test("steps go by their names, but a battery with the same code does not", () => {
  const nameFor = (code: string) => (code === "diary" ? "Evening diary" : undefined);
  expect(plainly('"diary" has no battery "diary".', nameFor)).toBe('"Evening diary" has no battery "diary".');
});

test("any name gives a valid code that is not taken", () => {
  expect(codeFor("Évaluation (week 4)", [], "visit")).toBe("evaluation_week_4");
  expect(codeFor("6 months", ["visit_6_months"], "visit")).toBe("visit_6_months_2");
  expect(codeFor("基线", [], "visit")).toBe("visit");
});
