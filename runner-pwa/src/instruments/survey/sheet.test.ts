import { readFileSync } from "node:fs";
import { Model, type Question } from "survey-core";
import { expect, test } from "vitest";
import schema from "./cases/logic.survey.json";
import { type Asked, questionsOf, type Survey } from "./model";
import { scoreScales } from "./scales";
import { Sheet } from "./sheet";
import { answersFrom, dataFrom, playableSchema } from "./surveyjs-data";

/** The engine's SheetTest holds this file to the transpiler's output, and runs the cases written below. */
const survey: Survey = JSON.parse(readFileSync(new URL("./cases/logic.transpiled.jsonl", import.meta.url), "utf8"));
const questions = questionsOf(survey);
const inputs = questions.filter(({ name }) => !/^p\d+$/.test(name));

const TYPED: Record<string, unknown[]> = {
  text: ["yes", "Yes", "no", "7", "007", "1,5", "true", "it's", "10", "9", "a", "zebra", "0", "1e1"],
  number: [0, 2, -1.5, 1.5, 1, 12, 7],
  date: ["2027-01-31", "2027-02-01"],
  time: ["09:15", "12:00"],
};

function randomFrom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

function randomAnswer({ name, question }: Asked, random: () => number): unknown {
  const values = question.choices?.map(({ value }) => value) ?? TYPED[question.input_type ?? "text"] ?? [];
  // survey-core offers no way to clear a matrix, and runs no conditions again if code clears one.
  if (random() < 0.15 && !name.startsWith("grid.")) return undefined;
  if (question.value_type !== "codeset") return values[Math.floor(random() * values.length)];
  const some = values.filter(() => random() < 0.4);
  return some.includes("none") ? ["none"] : some;
}

function stateInSurveyCore(model: Model, name: string): string {
  const question: Question = model.getQuestionByName(name.replace(/\.r.*|-Comment$/, ""));
  const other = name.endsWith("-Comment");
  if (!question.isVisibleInSurvey || (other && !question.isOtherSelected)) return "-";
  return question.isReadOnly ? "c" : other || question.isRequired ? "r" : "v";
}

function stateInSheet(sheet: Sheet, element: Asked): string {
  const { visible, enabled, required } = sheet.stateOf(element);
  return !visible ? "-" : !enabled ? "c" : required ? "r" : "v";
}

test("over seeded random answers, the same questions are shown, open and required as in survey-core", async () => {
  const random = randomFrom(20270104);
  const model = new Model(playableSchema({ ...survey, schema }));
  const cases: string[] = [];
  let sheet = Sheet.blank(survey);
  for (let turn = 0; turn < 750; turn++) {
    const states = questions.map(({ name }) => stateInSurveyCore(model, name));
    const differing = questions.filter((element, at) => stateInSheet(sheet, element) !== states[at]);
    const answers = Object.fromEntries(sheet.answers);
    expect(
      differing.map(({ name }) => `${name} ${model.getQuestionByName(name)?.visibleIf}`),
      JSON.stringify(answers),
    ).toEqual([]);
    expect(answers).toEqual(Object.fromEntries(answersFrom(survey, model.data)));
    if (turn % 3 === 0) {
      const scores = survey.scales.map(({ name }) => scoreScales(sheet)[name]?.value);
      const faulty = questions.filter((element) => sheet.stateOf(element).fault).map(({ name }) => name);
      cases.push(JSON.stringify({ answers, states: states.join(""), scores, faulty }));
    }

    const open = inputs.filter((element) => "vr".includes(stateInSheet(sheet, element)));
    const element = open[Math.floor(random() * open.length)] as Asked;
    const value = randomAnswer(element, random);
    const key = element.name.replace(/\.r.*/, "");
    const data = dataFrom(survey, new Map(sheet.answers).set(element.name, value));
    if (key.endsWith("-Comment")) model.getQuestionByName("code").otherValue = value ?? "";
    else model.getQuestionByName(key).value = data[key];
    sheet = sheet.with(element.name, value);
  }
  await expect(`${cases.join("\n")}\n`).toMatchFileSnapshot("./cases/logic.cases.jsonl");
}, 60_000);

test("hiding a question clears it, and the edits say why", () => {
  const before = Sheet.blank(survey).with("inner", "x").with("chained", 2);

  expect(before.with("flag", false).editsSince(before.answers, "flag")).toEqual([
    { name: "flag", value: false, cause: "entered" },
    { name: "inner", value: null, cause: "hidden" },
    { name: "chained", value: null, cause: "hidden" },
  ]);
});
