/** What a kind of export has a row or an element for, which decides the filters that it takes. */
export type Subject = "sessions" | "participants" | "audit";

export interface Kind {
  label: string;
  description: string;
  of: Subject;
  path: string;
  rows?: string;
  /** It has only the sessions that count. */
  counting?: true;
  /** A standard with a format of its own, which is no table. */
  standard?: true;
}

const table = (of: Subject, rows: string, label: string, description: string): Kind => ({
  label,
  description,
  of,
  rows,
  path: of === "sessions" ? "" : `/${of}`,
});

const standard = (path: string, label: string, description: string): Kind => ({
  label,
  description,
  of: "sessions",
  path,
  counting: true,
  standard: true,
});

export const KINDS = {
  sessions: table("sessions", "sessions", "Sessions", "One row per session, with its times, flags and scores."),
  scores: table("sessions", "scores", "Scores, long", "One row per score, as mixed models want it."),
  scores_wide: {
    ...table("sessions", "scores_wide", "Scores, wide", "One row per participant, a column per visit and score."),
    counting: true,
  },
  items: table("sessions", "items", "Items", "One row per answer to a survey or an adaptive test."),
  trials: table("sessions", "trials", "Trials", "One row per trial of a task, practice included."),
  participants: table("participants", "participants", "Participants", "Codes, sites and arms. No contact details."),
  adherence: table("participants", "adherence", "Adherence", "One row per participant, with counts and percentages."),
  windows: table("participants", "windows", "Windows", "One row per window, with its times and state."),
  audit: { label: "Audit trail", description: "One row per entry, oldest first.", of: "audit", path: "/audit" },
  odm: standard("/odm", "CDISC ODM 1.3.2", "Metadata and data, with audit records and signatures."),
  fhir: standard("/fhir", "FHIR R4", "A transaction bundle of answers and scores."),
} satisfies Record<string, Kind>;

/** The same table as `windows`, but it takes the filters of the list of windows. */
export const LISTED_WINDOWS: Kind = { ...KINDS.windows, path: "/windows", rows: undefined };

export type KindName = keyof typeof KINDS;

/** Named as the API names them. Those that are not set are left out. */
export type Query = Record<string, string | number | boolean | null | undefined>;

export function exportUrl(studyId: string, { path, rows }: Kind, query: Query): string {
  const set = Object.entries({ ...query, rows }).flatMap(([key, value]) =>
    value === undefined || value === null || value === "" ? [] : [[key, String(value)]],
  );
  return `/api/exports/study/${studyId}${path}?${new URLSearchParams(set)}`;
}
