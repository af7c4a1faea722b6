/** A DMN decision as a battery carries it. The server compiles it when the battery is published. */
export interface PinnedDecision {
  id: string;
  name: string;
  version: number | null;
  sha256: string;
  /** The inputs that it needs, as dotted paths. */
  reads: string[];
  /** The tables that it requires, in order, and then its own. */
  compiled: Table[];
}

export type Value = string | number | boolean | null | Value[] | { [name: string]: Value };
export type Values = Record<string, Value>;
export type ValueType = "text" | "boolean" | "whole_number" | "number" | "any";

/** FEEL in which `v0`, `v1`... are the inputs at the paths in `reads`, and `x` is the value of a test's column. */
export interface Formula {
  feel: string;
  reads: string[][];
}

export interface Table {
  name: string;
  hit_policy: "unique" | "first" | "any" | "rule_order" | "collect";
  aggregation: "sum" | "min" | "max" | "count" | null;
  inputs: { value: Formula; type: ValueType; variable: string }[];
  outputs: { name: string; type: ValueType; fallback: Formula | null }[];
  /** An empty cell is null. */
  rules: { id: string; tests: (Formula | null)[]; results: (Formula | null)[] }[];
}

export interface DecisionResult {
  /** Keyed by output name. */
  rows: Values[];
  matched_rules: string[];
}
