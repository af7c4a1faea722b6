import { expect, test } from "vitest";
import { choicesAsLines, choicesFromLines, findingsAt, withOid } from "./draft";

test("editing choices keeps translations, scores and the type of each value", () => {
  const before = [{ value: "1", text: { default: "One", fr: "Un" }, score: 5 }, "007"];

  expect(choicesAsLines(before)).toBe("1 | One\n007");
  expect(choicesFromLines("1 | Once\n007\n\n2 | Twice", before)).toEqual([
    { value: "1", text: { default: "Once", fr: "Un" }, score: 5 },
    { value: "007" },
    { value: 2, text: "Twice" },
  ]);
});

test("a finding is shown at one place only", () => {
  const findings = ["triggers", "pages[1]", "pages[1].elements[0].choices[2]", "pages[10].title"].map((path) => ({
    path,
    message: path,
  }));
  const at = (path: string) => findingsAt(findings, path).map(({ message }) => message);

  expect(at("")).toEqual(["triggers"]);
  expect(at("pages[1]")).toEqual(["pages[1]"]);
  expect(at("pages[1].elements[0]")).toEqual(["pages[1].elements[0].choices[2]"]);
});

test("a renamed question takes the ItemOID from its old name", () => {
  expect(withOid({ age: { item_oid: "IT.AGE" } }, "years", "IT.AGE")).toEqual({ years: { item_oid: "IT.AGE" } });
});
