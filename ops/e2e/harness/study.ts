import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import people from "../../demo/people.json" with { type: "json" };
import plan from "../../demo/study.json" with { type: "json" };
import type { Api } from "./api";
import { ROOT } from "./launcher";

export const TWO_VISITS = join(ROOT, "ops/e2e/two-visits.bpmn");

/** The battery `core`, with a DSST short enough to play through. */
export const SHORT_BATTERY = { code: "core", name: "Core", steps: [{ type: "dsst", parameters: { duration_s: 6 } }] };

export interface StudyOptions {
  /** By default {@link SHORT_BATTERY}. */
  batteries?: object[];
  /** A template, or null to publish none. By default {@link TWO_VISITS}: a baseline, and a week 4 that needs it. */
  schedule?: object | null;
}

export interface Enrolled {
  id: string;
  code: string;
  email: string;
}

export interface Study {
  id: string;
  name: string;
  /** Signed in as the study's administrator. */
  api: Api;
  /** The address of one of the study's pages in the staff app. */
  url(page?: string): string;
  /** At TOR and in the control arm, with an address of their own, unless `fields` says otherwise. */
  enrol(code: string, fields?: object): Promise<Enrolled>;
}

/**
 * A study of a test's own, with the demo's first two sites, its arms and languages, in which the demo's staff hold their roles. It is
 * active and has an amendment open, so that a test can both publish and enrol.
 */
export async function createStudy(admin: Api, studyAdmin: Api, options: StudyOptions): Promise<Study> {
  const code = randomUUID().slice(0, 8);
  const name = `Test study ${code}`;
  const { id } = await admin.post<{ id: string }>("/api/studies", { ...plan.study, code, name });
  const base = `/api/studies/${id}`;
  const siteIds = new Map<string, string>();
  for (const site of plan.sites.slice(0, 2)) {
    siteIds.set(site.code, (await admin.post<{ id: string }>(`${base}/sites`, site)).id);
  }
  for (const { username, role, site } of people.staff.filter((member) => member.role !== "platform_admin")) {
    await admin.post(`${base}/grants`, { username, role, site_ids: site ? [siteIds.get(site)] : null });
  }
  for (const battery of options.batteries ?? [SHORT_BATTERY]) {
    await studyAdmin.post(`${base}/batteries`, Buffer.from(JSON.stringify(battery)));
  }
  if (options.schedule !== null) {
    const file = options.schedule ? Buffer.from(JSON.stringify(options.schedule)) : readFileSync(TWO_VISITS);
    await studyAdmin.post(`${base}/schedules`, file);
  }
  await studyAdmin.post(`${base}/activate`);
  await studyAdmin.post(`${base}/open-amendment`, { reason: "Open for the test" });
  return {
    id,
    name,
    api: studyAdmin,
    url: (page = "") => `/studies/${id}/${page}`,
    async enrol(participant, fields = {}) {
      const email = `${participant.toLowerCase()}.${code}@example.org`;
      const form = { code: participant, site: "TOR", arm: "control", email, ...fields };
      return { ...form, id: (await studyAdmin.post<{ id: string }>(`${base}/participants`, form)).id };
    },
  };
}
