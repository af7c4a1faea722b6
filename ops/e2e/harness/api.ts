import type { APIRequestContext } from "@playwright/test";
import { runningDemo } from "./server";

/** The demo's accounts. `coordinator` works at the site TOR and `coordinator-madrid` at MAD. */
export type Username =
  | "coordinator"
  | "coordinator-madrid"
  | "designer"
  | "monitor"
  | "investigator"
  | "clinician"
  | "data-manager"
  | "study-admin"
  | "admin";

export function passwordOf(username: Username, demo = runningDemo()): string {
  return demo.sign_ins.find((signIn) => signIn.username === username)?.password ?? "";
}

/** Calls the API as a member of staff, and throws unless the call succeeds. A Buffer is sent as a file. */
export class Api {
  constructor(private readonly http: APIRequestContext) {}

  /** Given a page's `request`, this signs the page in too. */
  static async signIn(http: APIRequestContext, username: Username, password = passwordOf(username)): Promise<Api> {
    await http.get("/api/demo");
    const api = new Api(http);
    await api.post("/api/sign-in", { username, password });
    return api;
  }

  get<Reply = unknown>(path: string): Promise<Reply> {
    return this.call("GET", path);
  }

  post<Reply = unknown>(path: string, body: object = {}): Promise<Reply> {
    return this.call("POST", path, body);
  }

  put<Reply = unknown>(path: string, body: object): Promise<Reply> {
    return this.call("PUT", path, body);
  }

  private async call<Reply>(method: string, path: string, data?: object): Promise<Reply> {
    const { cookies } = await this.http.storageState();
    const headers = { "X-XSRF-TOKEN": cookies.find(({ name }) => name === "XSRF-TOKEN")?.value ?? "" };
    const reply = await this.http.fetch(path, { method, data, headers, timeout: 100_000 });
    const text = await reply.text();
    if (!reply.ok()) {
      throw new Error(`${method} ${path} answered ${reply.status()}: ${text}`);
    }
    return JSON.parse(text || "null");
  }
}
