import type { Page } from "@playwright/test";
import { expect } from "../harness";
import type { Study } from "../harness/study";

export interface ScoredSession {
  status: string;
  flags: string[];
  instruments: { key: string; refresh_rate_hz: number | null; scores: { name: string; value: number | null }[] }[];
}

/** Publishes the steps as the battery of a visit that is open at enrolment. */
export async function offer(study: Study, steps: object[]): Promise<void> {
  const file = (content: object) => Buffer.from(JSON.stringify(content));
  await study.api.post(
    `/api/studies/${study.id}/batteries`,
    file({ code: "tasks", name: "Tasks", show_scores: true, steps }),
  );
  await study.api.post(
    `/api/studies/${study.id}/schedules`,
    file({ name: "One visit", events: [{ event_code: "visit", battery: "tasks" }] }),
  );
}

/** Follows the link as far as the first task, in any language. */
export async function begin(page: Page, link: string): Promise<void> {
  await page.goto(link);
  await page.getByRole("button", { name: /^(Start|Commencer|Empezar)/ }).click();
  await page.locator(".actions .primary").click();
  await page.locator(".task-action").waitFor();
}

/** The participant's only session, once the server has scored it. */
export async function scoredSession(study: Study, participantId: string): Promise<ScoredSession> {
  const read = async () =>
    (await study.api.get<{ items: ScoredSession[] }>(`/api/participants/${participantId}/scores`)).items;
  await expect.poll(read, { timeout: 60_000 }).toHaveLength(1);
  return (await read())[0] as ScoredSession;
}
