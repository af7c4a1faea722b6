import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { ROOT } from "../harness/launcher";
import type { Study } from "../harness/study";

export const NOTHING_PUBLISHED = { batteries: [], schedule: null };
export const DEMO_SURVEY: object = JSON.parse(readFileSync(join(ROOT, "ops/demo/week.survey.json"), "utf8"));

export async function release(study: Study, code: string, schema: object, profile = "jspsych_v2"): Promise<void> {
  const saved = await study.api.post<{ form_version_id: string }>(`/api/studies/${study.id}/surveys`, {
    code,
    surveyjs_schema: schema,
  });
  await study.api.post(`/api/forms/${saved.form_version_id}/transpile/jspsych/release`, { profile, auto_map: true });
}

/** Publishes one visit, Baseline, made of these released surveys. */
export async function schedule(study: Study, ...codes: string[]): Promise<void> {
  const publish = (what: string, file: object) =>
    study.api.post(`/api/studies/${study.id}/${what}`, Buffer.from(JSON.stringify(file)));
  await publish("batteries", {
    code: "core",
    name: "Core",
    steps: codes.map((survey) => ({ type: "survey", survey })),
  });
  await publish("schedules", { name: "One", events: [{ event_code: "baseline", name: "Baseline", battery: "core" }] });
}

export interface Recorded {
  response: { errors: unknown[] };
  items: { name: string; value: unknown; history: { cause: string; new_text: string | null }[] }[];
  scales: { name: string; value: number | null; band: string | null }[];
  qc: { views: number; rt_ms: number; device_class: string; network_state: string }[];
}

export async function responsesOf(study: Study, participantId: string): Promise<Recorded[]> {
  const { items } = await study.api.get<{ items: { response: { id: string } }[] }>(
    `/api/participants/${participantId}/responses`,
  );
  return Promise.all(items.map(({ response }) => study.api.get<Recorded>(`/api/responses/${response.id}`)));
}

export function answersIn(recorded: Recorded | undefined): Record<string, unknown> {
  return Object.fromEntries(
    recorded?.items.filter(({ value }) => value !== null).map(({ name, value }) => [name, value]) ?? [],
  );
}

export function choose(page: Page, question: string, choice: string): Promise<void> {
  return page.getByRole("group", { name: question }).last().getByLabel(choice, { exact: true }).click();
}
