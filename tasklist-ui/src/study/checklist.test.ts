import { expect, test } from "vitest";
import { checklist, type Standing } from "./checklist";

const EMPTY: Standing = {
  study: { sites: [], arms: [], languages: ["en", "fr-CA"], adherence_threshold_percent: 80 },
  batteries: 0,
  schedule: undefined,
  consentForms: 0,
  gaps: { schedule_faults: [], templates: [], untranslated: [] },
  templates: [{ name: "reminder", language: "fr" }],
  drafts: [],
  canEnrol: undefined,
};

const missing = (standing: Standing) =>
  checklist(standing).flatMap(({ title, state }) => (state === "missing" ? [title] : []));

test("a new study lacks a site, a battery and a schedule", () => {
  expect(missing(EMPTY)).toEqual(["Sites", "Batteries", "Schedule"]);
});

test("a published schedule is missing again once it no longer fits the study", () => {
  const designed = { ...EMPTY, batteries: 1, schedule: "1.0.0" };
  expect(missing(designed)).toEqual(["Sites"]);
  const gaps = { ...EMPTY.gaps, schedule_faults: [{ message: 'The arm "new" has no path here.' }] };
  expect(missing({ ...designed, gaps })).toEqual(["Sites", "Schedule"]);
});

test("a reminder without wording in one of the study's languages is named", () => {
  const items = checklist({ ...EMPTY, gaps: { ...EMPTY.gaps, templates: ["reminder"] } });
  expect(items.find(({ title }) => title === "Message templates")?.detail).toMatch(/: Reminder in English\.$/);
});
