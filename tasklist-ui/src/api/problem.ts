import type { components } from "./schema";

export type Finding = components["schemas"]["PlatformFinding"];

/** A request that failed, with the server's own words. The status is 0 when the server was not reached. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly findings: Finding[] = [],
  ) {
    super(detail);
  }

  static async of(response: Response): Promise<Problem> {
    const body: { detail?: string; errors?: Finding[] } | null = await response.json().catch(() => null);
    const detail = body?.detail ?? `The server could not answer (status ${response.status}). Try again shortly.`;
    return new Problem(response.status, detail, body?.errors);
  }
}

export function hasStatus(error: unknown, status: number): boolean {
  return error instanceof Problem && error.status === status;
}

/** Where in a file or diagram a finding is, or "" if it does not say. */
export function placeOf(finding: Finding): string {
  if (finding.row != null) {
    return `Row ${finding.row}${finding.column ? `, column ${finding.column}` : ""}`;
  }
  return finding.element ?? finding.path ?? "";
}
