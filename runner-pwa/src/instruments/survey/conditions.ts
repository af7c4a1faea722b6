/** Runs a transpiled condition, with the outcomes that survey-core gives for values of mixed types. */
import type { Answers, Condition } from "./model";

export function holds(condition: Condition, answers: Answers): boolean {
  return evaluate(condition, answers) === true;
}

function evaluate({ op, args = [], name = "", value }: Condition, answers: Answers): unknown {
  if (op === "constant") return value ?? null;
  if (op === "answer") return converted(answers.get(name) ?? value ?? null);
  if (op === "and") return args.every((arg) => holds(arg, answers));
  if (op === "or") return args.some((arg) => holds(arg, answers));
  const [left, right] = args.map((arg) => evaluate(arg, answers));
  const operator = operators[op];
  if (!operator) throw new Error(`This app does not know the operator "${op}".`);
  return operator(left, right);
}

const operators: Record<string, (left: unknown, right: unknown) => boolean> = {
  not: (value) => value !== true,
  empty,
  notempty: (value) => !empty(value),
  equal,
  notequal: (left, right) => !equal(left, right),
  less,
  greater: (left, right) => less(right, left),
  lessorequal: (left, right) => equal(left, right) || less(left, right),
  greaterorequal: (left, right) => equal(left, right) || less(right, left),
  contains: (left, right) => contains(left, right, true),
  notcontains: (left, right) => (!left && !empty(right)) || contains(left, right, false),
  anyof: anyOf,
  noneof: (left, right) => !anyOf(left, right),
  allof: (left, right) => !(!left && !empty(right)) && listed(right).every((one) => contains(left, one, true)),
};

/** An answer that looks like a number or a truth value is read as one, unless it looks like an identifier. */
function converted(value: unknown): unknown {
  if (typeof value !== "string") return value;
  if (/^(true|false)$/i.test(value)) return value.toLowerCase() === "true";
  if (/^['"].*['"]$/s.test(value)) return value.slice(1, -1);
  if (value.trim() === "" || /^0[^.,x]|^\d{16,}$/.test(value)) return value;
  const number = Number(value.replace(",", "."));
  return Number.isFinite(number) ? number : value;
}

function empty(value: unknown): boolean {
  return value === null || value === "" || (Array.isArray(value) && value.length === 0);
}

/** Case, surrounding space and the order of a list do not matter. */
function equal(left: unknown, right: unknown): boolean {
  if (Array.isArray(left) && Array.isArray(right)) {
    const others = [...right].sort();
    return left.length === right.length && [...left].sort().every((one, index) => equal(one, others[index]));
  }
  if (Array.isArray(left) || Array.isArray(right)) return false;
  if (typeof left === "string" && typeof right === "string") return lower(left.trim()) === lower(right.trim());
  if (empty(left) || empty(right)) return empty(left) && empty(right);
  const types = [typeof left, typeof right];
  return types.includes("boolean") && types.includes("string")
    ? lower(left) === lower(right)
    : Number(left) === Number(right);
}

/** JavaScript's own order is the definition here, whatever the types. */
function less(left: unknown, right: unknown): boolean {
  return left !== null && right !== null && (left as number) < (right as number);
}

/** `wanted` is false for "notcontains", which is not quite the opposite. */
function contains(whole: unknown, part: unknown, wanted: boolean): boolean {
  if (Array.isArray(whole)) {
    return wanted === (whole.length > 0 && listed(part).every((one) => whole.some((held) => equal(held, one))));
  }
  return !empty(whole) && Boolean(part) && lower(whole).includes(lower(part)) === wanted;
}

function anyOf(left: unknown, right: unknown): boolean {
  if (empty(left) || empty(right)) return empty(right);
  return Array.isArray(left) ? listed(right).some((one) => contains(left, one, true)) : contains(right, left, true);
}

function listed(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

function lower(value: unknown): string {
  return String(value).toLowerCase();
}
