/** A step's `when`, as a battery file has it. Which keys apply depends on the type. */
export interface Condition {
  type: string;
  instrument?: string;
  score?: string;
  item?: string;
  comparison?: string;
  threshold?: number;
  value?: string | number | boolean;
  min_age?: number;
  max_age?: number;
  probability?: number;
  complement?: boolean;
  decision?: string;
  conditions?: Condition[];
}

export const isGroup = ({ type }: Condition) => type === "and" || type === "or";

/** What was there becomes the first part of a new group, and a group keeps its parts. */
export function retyped(old: Condition | undefined, type: string): Condition {
  if (!isGroup({ type })) return { type };
  if (old && isGroup(old)) return { ...old, type };
  return { type, conditions: [old && old.type !== "decision" ? old : { type: "score_threshold" }] };
}

/** Typed text as an answer. Quotes keep "3" from becoming a number. */
export function answerOf(typed: string): Condition["value"] {
  try {
    const value: unknown = JSON.parse(typed);
    return typeof value === "object" ? typed : (value as Condition["value"]);
  } catch {
    return typed === "" ? undefined : typed;
  }
}

export function typedAnswer(value: Condition["value"]): string {
  return value === undefined ? "" : answerOf(String(value)) === value ? String(value) : JSON.stringify(value);
}
