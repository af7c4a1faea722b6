import { evaluate as feel } from "feelin";
import type { DecisionResult, Formula, PinnedDecision, Table, Value, Values, ValueType } from "./decision";

/** The inputs have the wrong type, or break the hit policy. The server refuses the same inputs. */
export class Undecidable extends Error {}

/** Gives what the server's `DecisionTable.evaluate` gives. An input that is missing, at any depth, is null. */
export function decide(decision: Pick<PinnedDecision, "compiled">, inputs: Values): DecisionResult {
  let values = inputs;
  let result: DecisionResult = { rows: [], matched_rules: [] };
  for (const table of decision.compiled) {
    result = evaluateTable(table, values);
    values = { ...values, ...passedOn(table, result.rows) };
  }
  return result;
}

/** The first output of the first row, or null when there is none or the decision cannot be made. */
export function decideOne(decision: Pick<PinnedDecision, "compiled">, inputs: Values) {
  try {
    const { rows, matched_rules } = decide(decision, inputs);
    return { value: Object.values(rows[0] ?? {})[0] ?? null, matched_rules };
  } catch (failure) {
    if (failure instanceof Undecidable) return { value: null, matched_rules: [] };
    throw failure;
  }
}

function evaluateTable(table: Table, values: Values): DecisionResult {
  const columns = table.inputs.map(({ value, type, variable }) => {
    const x = typed(type, compute(value, values));
    return { x, scope: { ...values, [variable]: x } };
  });
  const matches = (rule: Table["rules"][number]) =>
    columns.every(({ x, scope }, column) => {
      const test = rule.tests[column];
      return !test || compute(test, scope, x) === true;
    });
  const first = table.hit_policy === "first" ? table.rules.find(matches) : undefined;
  let rules = table.hit_policy === "first" ? (first ? [first] : []) : table.rules.filter(matches);
  let rows = rules.map((rule) => rule.results.map((cell) => compute(cell, values)));

  if (table.hit_policy === "unique" && rules.length > 1) throw new Undecidable("Several rules match");
  if (table.hit_policy === "any") {
    if (new Set(rows.map((row) => JSON.stringify(row))).size > 1) throw new Undecidable("The rules disagree");
    [rules, rows] = [rules.slice(0, 1), rows.slice(0, 1)];
  }
  if (table.aggregation) rows = aggregate(table.aggregation, rows.flat());
  if (rows.length === 0 && table.outputs.some(({ fallback }) => fallback)) {
    rows = [table.outputs.map(({ fallback }) => compute(fallback, values))];
  }
  if (rows.length === 0 && table.aggregation === "count") rows = [[0]];
  const named = (row: Value[]) =>
    table.outputs.map(({ name, type }, column) => [name, typed(table.aggregation ? "any" : type, row[column] ?? null)]);
  return { rows: rows.map((row) => Object.fromEntries(named(row))), matched_rules: rules.map(({ id }) => id) };
}

function aggregate(how: NonNullable<Table["aggregation"]>, results: Value[]): Value[][] {
  const given = results.filter((value) => value !== null);
  if (given.length === 0) return [];
  if (how === "count") return [[given.length]];
  const numbers = given.filter((value) => typeof value === "number");
  if (numbers.length < given.length) throw new Undecidable("Only numbers can be aggregated");
  if (how !== "sum") return [[Math[how](...numbers)]];
  const sum = numbers.reduce((total, next) => total + next, 0);
  // To 15 digits, so that 0.1 and 0.2 make 0.3.
  return [[Number.isInteger(sum) ? sum : Number(sum.toPrecision(15))]];
}

/** A later table finds a result under each output's name, and under the decision's. */
function passedOn(table: Table, rows: Values[]): Values {
  const isList = table.hit_policy === "rule_order" || (table.hit_policy === "collect" && !table.aggregation);
  const shaped = (items: Value[]) => (isList ? items : (items[0] ?? null));
  const columns = table.outputs.map(({ name }) => [name, shaped(rows.map((row) => row[name] ?? null))] as const);
  const whole = columns.length === 1 ? (columns[0]?.[1] ?? null) : shaped(rows);
  return { [table.name]: whole, ...Object.fromEntries(columns) };
}

function compute(formula: Formula | null, values: Values, x: Value = null): Value {
  if (!formula) return null;
  const read = formula.reads.map((path) => path.reduce(member, values));
  // Most columns are just an input's name, and parsing is most of what feelin costs.
  if (formula.feel === "v0") return read[0] ?? null;
  const slots = Object.fromEntries(read.map((value, slot) => [`v${slot}`, value]));
  return (feel(formula.feel, { x, ...slots }).value ?? null) as Value;
}

export function member(owner: Value, name: string): Value {
  if (Array.isArray(owner)) return owner.map((item) => member(item, name));
  return typeof owner === "object" && owner !== null && Object.hasOwn(owner, name) ? (owner[name] ?? null) : null;
}

const ADMITS: Record<ValueType, (value: Value) => boolean> = {
  text: (value) => typeof value === "string",
  boolean: (value) => typeof value === "boolean",
  whole_number: Number.isInteger,
  number: (value) => typeof value === "number",
  any: () => true,
};

function typed(type: ValueType, value: Value): Value {
  if (value !== null && !ADMITS[type](value)) throw new Undecidable(`Expected ${type}`);
  return value;
}
