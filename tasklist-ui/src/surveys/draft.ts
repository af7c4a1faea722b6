import type { Schemas } from "../api/client";
import type { Finding } from "../api/problem";

export type SurveyVersion = Schemas["SurveydesignSurveyVersion"];
export type Check = Schemas["SurveydesignSurveyRoutesSurveyCheck"];
export type Profile = NonNullable<SurveyVersion["profile"]>;

/** An object of a SurveyJS file. The builder changes only what is edited, so whatever else it says is kept. */
export type Part = Record<string, unknown>;
export type QuestionMap = Record<string, { item_oid: string }>;

export interface Draft {
  code: string;
  /** The code is fixed once a version has been saved under it. */
  saved: boolean;
  schema: Part;
  map: QuestionMap;
  profile: Profile;
}

export const PROFILES: Record<Profile, string> = {
  jspsych_v2: "Transpiled",
  jspsych_v1_minimal: "Transpiled, minimal subset",
  surveyjs: "SurveyJS runtime",
};

export function newDraft(schema: Part, fileName = ""): Draft {
  const stem = fileName.toLowerCase().replace(/\..*/, "");
  const code = stem.replace(/[^a-z0-9]+/g, "_").replace(/^[^a-z]+|_$/g, "");
  return { code: code.slice(0, 40) || "survey", saved: false, schema, map: {}, profile: "jspsych_v2" };
}

export function isPart(value: unknown): value is Part {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function listIn(part: Part, key: string): unknown[] {
  const value = part[key];
  return Array.isArray(value) ? value : [];
}

export function elementsKey(part: Part): string {
  return Array.isArray(part.questions) && !Array.isArray(part.elements) ? "questions" : "elements";
}

/** The default language's text. */
export function textOf(value: unknown): string {
  const text = isPart(value) ? (value.default ?? value.en ?? Object.values(value)[0]) : value;
  return text === undefined || text === null ? "" : String(text);
}

/** Replaces the text that `textOf` shows, and keeps the translations. */
export function withText(value: unknown, text: string): unknown {
  if (!isPart(value)) {
    return text || undefined;
  }
  return { ...value, [["default", "en"].find((key) => key in value) ?? Object.keys(value)[0] ?? "default"]: text };
}

/** One a line, as `value | text`. */
export function choicesAsLines(choices: unknown[]): string {
  return choices
    .map((choice) =>
      isPart(choice) ? [String(choice.value), textOf(choice.text)].filter(Boolean).join(" | ") : choice,
    )
    .join("\n");
}

/** A choice whose value stays keeps its translations and its score. */
export function choicesFromLines(lines: string, before: unknown[]): unknown[] {
  return lines
    .split("\n")
    .filter((line) => line.trim())
    .map((line) => {
      const [code = "", ...words] = line.split("|").map((part) => part.trim());
      const old = before.map((one) => (isPart(one) ? one : { value: one })).find(({ value }) => String(value) === code);
      const kept: Part = old ?? { value: String(Number(code)) === code ? Number(code) : code };
      return { ...kept, text: withText(kept.text, words.join(" | ")) };
    });
}

export function freeName(schema: Part, stem: string): string {
  const json = JSON.stringify(schema);
  let number = 1;
  while (json.includes(`"name":"${stem}${number}"`)) {
    number++;
  }
  return `${stem}${number}`;
}

export function join(path: string, key: string): string {
  return path ? `${path}.${key}` : key;
}

/** The findings about this part itself, and not about the pages, elements or scales inside it. */
export function findingsAt(findings: Finding[], path: string): Finding[] {
  return findings.filter((finding) => {
    const place = finding.path ?? "";
    const inside = path === "" || place === path || place.startsWith(`${path}.`);
    return inside && !/^\.?(pages|elements|questions|scales)\[/.test(place.slice(path.length));
  });
}

/** Giving a question an ItemOID takes it from any other name. */
export function withOid(map: QuestionMap, name: string, oid: string): QuestionMap {
  const others = Object.entries(map).filter(([other, entry]) => other !== name && entry.item_oid !== oid);
  return Object.fromEntries(oid ? [...others, [name, { ...map[name], item_oid: oid }]] : others);
}

/** A saved map may be in any of the shapes that the API takes. */
export function mapFrom(saved: unknown): QuestionMap {
  const entries: [unknown, unknown][] = Array.isArray(saved)
    ? saved.map((entry) => [entry.surveyjs_name ?? entry.name, entry])
    : Object.entries(saved ?? {});
  return Object.fromEntries(entries.map(([name, entry]) => [name, isPart(entry) ? entry : { item_oid: entry }]));
}
