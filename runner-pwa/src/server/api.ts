/** An RFC 9457 problem, with the places and causes that Studyloom adds. */
export interface Problem {
  detail?: string;
  errors?: { message: string; code?: string; path?: string }[];
}

/** The server answered, and said no. Any other failure of a request means that it was not reached. */
export class Refused extends Error {
  constructor(
    readonly status: number,
    readonly problem: Problem,
  ) {
    super(problem.detail ?? `HTTP ${status}`);
  }

  get code(): string | undefined {
    return this.problem.errors?.[0]?.code;
  }
}

const PATIENCE_MS = 30_000;
/** A poor mobile connection, so that a large body gets the time it needs. */
const SLOWEST_BYTES_PER_MS = 10;

interface Call {
  method?: "GET" | "POST" | "PUT" | "DELETE";
  token?: string;
  /** A string is sent as it is. */
  body?: unknown;
  expectedBytes?: number;
}

export async function request(path: string, { method, token, body, expectedBytes = 0 }: Call): Promise<Response> {
  const text = body === undefined || typeof body === "string" ? body : JSON.stringify(body);
  const response = await fetch(`/api${path}`, {
    method: method ?? (text === undefined ? "GET" : "POST"),
    headers: {
      ...(token === undefined ? {} : { Authorization: `Bearer ${token}` }),
      ...(text === undefined ? {} : { "Content-Type": "application/json" }),
    },
    body: text,
    // A staff member's cookie in the same browser must play no part.
    credentials: "omit",
    cache: "no-store",
    signal: AbortSignal.timeout(PATIENCE_MS + Math.ceil(((text?.length ?? 0) + expectedBytes) / SLOWEST_BYTES_PER_MS)),
  });
  if (!response.ok) throw new Refused(response.status, await response.json().catch(() => ({})));
  return response;
}

export async function call<T>(path: string, options: Call): Promise<T> {
  return (await request(path, options)).json();
}

export function isRefusal(failure: unknown, ...statuses: number[]): failure is Refused {
  return failure instanceof Refused && statuses.includes(failure.status);
}
