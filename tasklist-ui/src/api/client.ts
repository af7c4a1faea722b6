import createFetchClient from "openapi-fetch";
import createQueryHooks from "openapi-react-query";
import { Problem } from "./problem";
import type { components, paths } from "./schema";

export type Schemas = components["schemas"];

function csrfToken(): string {
  return /(?:^|; )XSRF-TOKEN=([^;]*)/.exec(document.cookie)?.[1] ?? "";
}

/** The server waits five seconds before it says that it is busy, so these take about a minute. */
const TRIES_WHILE_BUSY = 12;

/** `fetch` with the CSRF token. It throws a {@link Problem} unless the request succeeds. */
export async function send(request: Request): Promise<Response> {
  for (let tries = 1; tries < TRIES_WHILE_BUSY; tries++) {
    try {
      return await sendOnce(request.clone());
    } catch (error) {
      // Only this refusal promises that nothing was changed.
      if (!(error instanceof Problem && error.status === 503 && error.findings[0]?.code === "busy")) {
        throw error;
      }
    }
  }
  return sendOnce(request);
}

async function sendOnce(request: Request): Promise<Response> {
  request.headers.set("X-XSRF-TOKEN", csrfToken());
  const response = await fetch(request).catch((error: unknown) => {
    throw request.signal.aborted ? error : new Problem(0, "The server cannot be reached. Check your connection.");
  });
  if (!response.ok) {
    throw await Problem.of(response);
  }
  return response;
}

/** Typed requests, for changes: `http.POST("/api/studies", { body })`. */
export const http = createFetchClient<paths>({ fetch: send });

/** Typed queries, for reading: `api.useQuery("get", "/api/studies")`. */
export const api = createQueryHooks(http);

/** The body of a reply. Failures have been thrown by then, so it is there. */
export async function bodyOf<T>(reply: Promise<{ data?: T }>): Promise<T> {
  return (await reply).data as T;
}

/** Spread into a request's options to send a file's bytes as its body. */
export function fileBody(file: Blob) {
  return { body: "", bodySerializer: () => file, headers: { "Content-Type": "application/octet-stream" } };
}
