import { type APIRequestContext, request } from "@playwright/test";
import { Api, passwordOf } from "../harness/api";
import { runningDemo } from "../harness/server";
import type { Study } from "../harness/study";

export interface StoredSession {
  id: string;
  visit_code: string;
  status: string;
  counts: boolean;
  flags: string[];
  form: number;
  supervised: boolean;
  finished_at: string;
  ending_received_at: string;
  instruments: { key: string; outcome: string; attempts: number; scores: { name: string; value: number | null }[] }[];
}

export interface StoredEvent {
  part: number;
  type: string;
  step: string | null;
  data: { response?: string | null };
}

/** What the server holds of one participant, as staff can read it. */
export class Records {
  private constructor(
    private readonly study: Study,
    readonly id: string,
    private readonly monitor: APIRequestContext,
  ) {}

  static async enrol(study: Study, code = "S-001", fields: object = {}, demo = runningDemo()): Promise<Records> {
    const monitor = await request.newContext({ baseURL: demo.url });
    await Api.signIn(monitor, "monitor", passwordOf("monitor", demo));
    return new Records(study, (await study.enrol(code, fields)).id, monitor);
  }

  async link(supervised = false): Promise<string> {
    return (await this.study.api.post<{ url: string }>(`/api/participants/${this.id}/links`, { supervised })).url;
  }

  /** Oldest first. */
  async sessions(): Promise<StoredSession[]> {
    return (await this.list<StoredSession>(`/api/participants/${this.id}/sessions?size=500`)).reverse();
  }

  windows() {
    return this.list<{ state: string; opens_at: string; closes_at: string }>(`/api/participants/${this.id}/windows`);
  }

  openTasks() {
    return this.list(`/api/studies/${this.study.id}/tasks?status=open&participant_id=${this.id}`);
  }

  async events({ id }: StoredSession): Promise<StoredEvent[]> {
    const lines = (await (await this.monitor.get(`/api/sessions/${id}/events`)).text()).split("\n");
    return lines.filter(Boolean).map((line) => JSON.parse(line));
  }

  /** The digits that were pressed, as one text for each attempt at a task. */
  async answers(): Promise<string[]> {
    const attempts = new Map<string, string>();
    for (const session of await this.sessions()) {
      for (const { type, part, step, data } of await this.events(session)) {
        const attempt = `${session.id} ${part} ${step}`;
        if (type === "trial" && data.response) attempts.set(attempt, (attempts.get(attempt) ?? "") + data.response);
      }
    }
    return [...attempts.values()];
  }

  private async list<Item>(path: string): Promise<Item[]> {
    return (await this.study.api.get<{ items: Item[] }>(path)).items;
  }
}
