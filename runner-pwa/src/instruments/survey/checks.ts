/** The server's checks on one answer, run here first so that the participant can mend it. */
import { holds } from "./conditions";
import type { Answers, Check, Question, ValueType } from "./model";

export const MAX_TEXT_LENGTH = 10_000;

export type Fault = { kind: "required" } | { kind: "type"; type: ValueType } | Check;

const DAY = "(?!0000)\\d{4}-\\d\\d-\\d\\d";
const CLOCK = "\\d\\d:\\d\\d(:\\d\\d)?";
const MOMENTS: Partial<Record<ValueType, RegExp>> = {
  date: new RegExp(`^${DAY}$`),
  time: new RegExp(`^${CLOCK}$`),
  datetime: new RegExp(`^${DAY}T${CLOCK}$`),
};

export function faultOf(question: Question, value: unknown, answers: Answers): Fault | undefined {
  if (value !== undefined && !fits(question, value)) return { kind: "type", type: question.value_type };
  return question.checks?.find((check) =>
    check.condition ? !holds(check.condition, answers) : value !== undefined && !passes(check, value),
  );
}

function fits({ value_type: type, choices }: Question, value: unknown): boolean {
  if (choices) return [value].flat().every((one) => choices.some((choice) => String(choice.value) === String(one)));
  if (type === "integer" || type === "decimal") {
    return typeof value === "number" && Math.abs(value) < 1e15 && (type === "decimal" || Number.isInteger(value));
  }
  if (type === "string" || type === "text") return String(value).length <= MAX_TEXT_LENGTH;
  return MOMENTS[type]?.test(String(value)) ?? true;
}

function passes(check: Check, value: unknown): boolean {
  switch (check.kind) {
    case "range":
      return within(check, value as number | string);
    case "length":
    case "count":
      return within(check, (value as string | unknown[]).length);
    case "step": {
      const steps = Number(value) / Number(check.min);
      return Math.abs(steps - Math.round(steps)) < 1e-6;
    }
    case "email":
      return /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/.test(String(value));
    default:
      return new RegExp(check.pattern ?? "", check.ignore_case ? "i" : "").test(String(value));
  }
}

function within({ min, max }: Check, measure: number | string): boolean {
  const value = ordered(measure);
  return (min === undefined || value >= ordered(min)) && (max === undefined || value <= ordered(max));
}

function ordered(value: number | string): number | string {
  return typeof value === "string" && /^[^:]*:\d\d$/.test(value) ? `${value}:00` : value;
}
