import type { Condition } from "../adaptive/condition";
import type { Earlier } from "../adaptive/sentence";
import type { Schemas } from "../api/client";
import type { Finding } from "../api/problem";
import { languageName } from "../ui/words";
import type { Library } from "./library";

export type Battery = Schemas["InstrumentBatterySummary"];
export type Instrument = Schemas["InstrumentInstrumentDefinition"];
export type Parameter = Instrument["parameters"][number];
export type Outline = Schemas["InstrumentBuilderRoutesBatteryOutline"];
export type CustomTask = Schemas["InstrumentCustomTaskRoutesCustomTaskSummary"];

/** Plain text, or texts by language. */
export type Wording = string | Record<string, string>;

/** A battery file. The form changes only what is edited, so whatever else the file says is kept. */
export type BatteryFile = {
  code: string;
  name: Wording;
  steps: StepEntry[];
  show_scores?: boolean;
  estimated_minutes?: number;
  timeout_minutes?: number;
  delivery?: { min_screen_px?: number; fullscreen?: boolean; platforms?: string[] };
  resume?: { max_count?: number; max_age_minutes?: number; same_device?: boolean };
};

export interface StepEntry {
  type: string;
  key?: string;
  optional?: boolean;
  parameters?: Record<string, number | boolean | undefined>;
  task?: string;
  survey?: string;
  bank?: string;
  stopping_rule?: string;
  stopping_rule_version?: number;
  when?: Condition;
  if_missing?: string;
  title?: Wording;
  text?: Wording;
  seconds?: number;
  skippable?: boolean;
}

/** The other types play something that a study has published for itself. */
export function isBuiltIn(type: string): boolean {
  return !["custom", "cat", "survey"].includes(type);
}

export function keyOf(entry: StepEntry): string {
  return entry.key ?? entry.task ?? entry.bank ?? entry.survey ?? entry.type;
}

/** A second use of an instrument needs a key of its own: `dsst`, then `dsst_2`. */
export function withStep(steps: StepEntry[], step: StepEntry): StepEntry[] {
  const taken = new Set(steps.map(keyOf));
  let key = keyOf(step);
  for (let use = 2; taken.has(key); use++) {
    key = `${keyOf(step)}_${use}`;
  }
  return [...steps, { ...step, key }];
}

/** The instruments that a step's condition can read. */
export function earlierThan(index: number, steps: StepEntry[], library: Library): Earlier[] {
  return steps
    .slice(0, index)
    .filter(({ type }) => type !== "instructions" && type !== "break")
    .map((step) => ({ key: keyOf(step), title: library.titleOf(step), scores: library.scoresOf(step) }));
}

export function nameOf({ name }: BatteryFile): string {
  return wordingIn(name, "en") || (Object.values(byLanguage(name))[0] ?? "");
}

/** A warning for each of the study's languages in which a participant would get another language's instructions. */
export function untranslated({ steps }: BatteryFile, languages: string[]): Finding[] {
  return languages.flatMap((language) =>
    steps.flatMap(({ type, title, text }, index) =>
      type === "instructions" && [title, text].some((wording) => wording && !wordingIn(wording, language))
        ? [{ message: `Step ${index + 1} is not written in ${languageName(language)}.` }]
        : [],
    ),
  );
}

export function wordingIn(wording: Wording | undefined, language: string): string {
  return byLanguage(wording)[language] ?? "";
}

/** An emptied language is dropped, so that its readers get another language and not a blank. */
export function reworded(wording: Wording | undefined, language: string, text: string): Wording {
  return Object.fromEntries(Object.entries({ ...byLanguage(wording), [language]: text }).filter(([, value]) => value));
}

function byLanguage(wording: Wording | undefined): Record<string, string> {
  return typeof wording === "string" ? { en: wording } : (wording ?? {});
}
