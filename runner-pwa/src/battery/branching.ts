import type { Value, Values } from "../decisions/decision";
import { decideOne, member } from "../decisions/evaluate";
import type { Branch, InstrumentResult } from "../instruments/instrument";
import { SeededRandom } from "../instruments/shared/random";

const DRAW_STEPS = 1_000_000;

/** What a branch can read. */
export interface Facts {
  sessionId: string;
  /** In whole years at the session's start. */
  age: number | null;
  /** Of the instruments that are finished, by step key. */
  results: Record<string, Pick<InstrumentResult, "scores" | "answers">>;
}

/** Whether to show a step, and why. The server's `Branching` decides the same from its own scores. */
export function decideBranch({ decision, show_if_missing }: Branch, facts: Facts) {
  const inputs: Values = {};
  const nested: Values = Object.create(null);
  for (const read of decision.reads) {
    const [root = "", key, ...rest] = read.split(".");
    const name = rest.join(".");
    const value = inputAt(root, key ?? "", name, facts);
    inputs[read] = value;
    if (key === undefined) {
      nested[root] = value;
    } else {
      const owner = (nested[root] ?? {}) as Values;
      nested[root] = { ...owner, [key]: name ? { ...(member(owner, key) as Values), [name]: value } : value };
    }
  }
  const { value, matched_rules } = decideOne(decision, nested);
  const result = typeof value === "boolean" ? value : null;
  return { inputs, matched_rules, result, shown: result ?? show_if_missing, table_sha256: decision.sha256 };
}

function inputAt(root: string, key: string, name: string, { sessionId, age, results }: Facts): Value {
  if (root === "age") return age;
  if (root === "random") return new SeededRandom(`${sessionId}/random/${key}`).below(DRAW_STEPS) / DRAW_STEPS;
  const path = root === "scores" ? [key, root, name, "value"] : [key, root, name];
  return path.reduce(member, results as unknown as Value);
}
