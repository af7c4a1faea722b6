/** A survey as the server's transpiler writes it. Empty lists and texts are left out of an element. */

/** Plain text by language, with `default` as the fallback. */
export type Wording = Record<string, string>;

export type Code = string | number | boolean;
export type Answers = ReadonlyMap<string, unknown>;

export type ValueType =
  "string" | "text" | "boolean" | "code" | "codeset" | "integer" | "decimal" | "date" | "datetime" | "time" | "json";

export interface Survey {
  manifest: {
    form_version_id?: string;
    form_oid: string;
    form_version: number;
    runtime: "jspsych" | "surveyjs";
    transpiler_hash: string;
    surveyjs_source_hash: string;
  };
  title: Wording;
  description: Wording;
  timeline: PageTrial[];
  scales: Scale[];
  /** SurveyJS JSON, for the `surveyjs` runtime. */
  schema?: object;
}

export interface PageTrial {
  trial_id: string;
  page_oid: string;
  page: Element;
}

export interface Element {
  type: string;
  name?: string;
  title?: Wording;
  description?: Wording;
  html?: Wording;
  visible_if?: Condition;
  enable_if?: Condition;
  /** On a group, asks for at least one answer inside it. */
  required?: Condition;
  question?: Question;
  elements?: Element[];
}

export interface Asked extends Element {
  name: string;
  question: Question;
}

export interface Question {
  trial_id: string;
  item_oid: string;
  value_type: ValueType;
  input_type?: string;
  placeholder?: Wording;
  low_label?: Wording;
  high_label?: Wording;
  default_value?: unknown;
  choices?: Choice[];
  checks?: Check[];
}

export interface Choice {
  value: Code;
  text: Wording;
  exclusive?: boolean;
  score?: number;
}

export interface Check {
  kind: "range" | "step" | "length" | "count" | "pattern" | "email" | "condition";
  min?: number | string;
  max?: number | string;
  pattern?: string;
  ignore_case?: boolean;
  condition?: Condition;
  message?: Wording;
}

export interface Condition {
  op: string;
  args?: Condition[];
  name?: string;
  /** A constant, or what an answer is until it is given. */
  value?: unknown;
}

export interface Scale {
  name: string;
  label: string;
  method: "sum" | "mean";
  terms: { item: string; reverse_from?: number }[];
  max_missing: number;
  prorate: boolean;
  bands: { from: number; label: string }[];
}

export function isAsked(element: Element): element is Asked {
  return element.question !== undefined;
}

export function questionsIn(element: Element): Asked[] {
  return isAsked(element) ? [element] : (element.elements ?? []).flatMap(questionsIn);
}

export function questionsOf(survey: Survey): Asked[] {
  return survey.timeline.flatMap(({ page }) => questionsIn(page));
}

export function say(wording: Wording | undefined, language: string): string {
  return wording?.[language] ?? wording?.default ?? wording?.en ?? Object.values(wording ?? {})[0] ?? "";
}

/** Zero and false are answers. */
export function isBlank(value: unknown): boolean {
  if (typeof value === "string") return value.trim() === "";
  return value === null || value === undefined || (typeof value === "object" && Object.keys(value).length === 0);
}

export function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
