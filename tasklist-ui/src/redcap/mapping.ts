import type { Schemas } from "../api/client";
import type { Finding } from "../api/problem";

export type Connection = Schemas["RedcapConnectionRoutesConnectionView"];
export type Project = Connection["project"];
export type Field = Project["fields"][number];
export type StoredMapping = Schemas["RedcapStoredMapping"];
export type Mapping = StoredMapping["mapping"];
export type Entry = Mapping["field_mappings"][number];
export type Offered = Schemas["RedcapMappingRoutesOffered"];
export type Source = Offered["sources"][number];

export const TRANSFORMS = {
  none: "As it is",
  round: "Round",
  date_only: "Date only",
  theta_to_tscore: "Theta to T-score",
  boolean_to_int: "Yes or no as 1 or 0",
  lookup: "Look up in a table",
};

export const NO_ENTRY: Entry = { source_type: "score", source_path: "", redcap_field: "" };

export function sourceKey(of: Pick<Source, "source_type" | "source_path">): string {
  return `${of.source_type}:${of.source_path}`;
}

export function formsOf(project: Project): string[] {
  return [...new Set(project.fields.map((field) => field.form))];
}

/** REDCap's labels may hold markup, which is of no use in a list. */
export function plainLabel(label: string): string {
  return label.replaceAll(/<\/?[a-z][^>]*>/gi, " ").trim();
}

/** Not the record's id, and nothing that REDCap works out itself. */
export function writableFields(project: Project): Field[] {
  return project.fields.slice(1).filter((field) => !field.calculated && !["file", "descriptive"].includes(field.type));
}

/** How the project repeats the mapping's form at its first event. The server checks the others. */
export function repeatIn(project: Project, mapping: Mapping): Mapping["repeat"] {
  const event =
    mapping.events.find((rule) => rule.redcap_event_name)?.redcap_event_name ?? mapping.redcap_event_name ?? "";
  const repeats = (form: unknown) => project.repeats.some((one) => one.event === event && one.form === form);
  if (repeats("")) {
    return "event";
  }
  return repeats(mapping.redcap_form_name) ? "instrument" : undefined;
}

/** The findings about one item of a list, such as `field_mappings[2]`. */
export function about(findings: Finding[], place: string): Finding[] {
  return findings.filter(({ path }) => path === place || path?.startsWith(`${place}.`));
}

/** Suggestions for the values and fields that are not in use yet. */
export function unused(suggestions: Entry[], entries: Entry[]): Entry[] {
  return suggestions.filter((suggested) =>
    entries.every(
      (entry) => entry.redcap_field !== suggested.redcap_field && sourceKey(entry) !== sourceKey(suggested),
    ),
  );
}
