import type { StepEntry } from "../batteries/battery";
import { type Condition, isGroup } from "./condition";

/** An instrument that comes before the step, with the scores that it is known to give. */
export interface Earlier {
  key: string;
  title: string;
  scores: { name: string; label: string }[];
}

export const COMPARISONS = [
  { value: "gte", label: "is at least" },
  { value: "gt", label: "is above" },
  { value: "lte", label: "is at most" },
  { value: "lt", label: "is below" },
  { value: "eq", label: "is" },
];

/** Stands for what has not been filled in. */
const GAP = "…";

/** A step's condition, read back in words. */
export function sentenceOf({ when, if_missing }: Pick<StepEntry, "when" | "if_missing">, earlier: Earlier[]): string {
  if (!when) return "Always shown.";
  return `Shown if ${clause(when, earlier)}${if_missing === "show" ? ", and also if that cannot be told" : ""}.`;
}

function clause(condition: Condition, earlier: Earlier[]): string {
  const { type, instrument, min_age, max_age, probability } = condition;
  const source = earlier.find(({ key }) => key === instrument);
  const twice = earlier.filter(({ title }) => title === source?.title).length > 1;
  const title = source ? `${source.title}${twice ? ` (${source.key})` : ""}` : (instrument ?? GAP);
  const compared = (usual: string) => COMPARISONS.find(({ value }) => value === (condition.comparison ?? usual))?.label;
  switch (type) {
    case "score_threshold": {
      const score = source?.scores.find(({ name }) => name === condition.score)?.label ?? (condition.score || GAP);
      return `“${score}” in ${title} ${compared("gte")} ${condition.threshold ?? GAP}`;
    }
    case "response_value":
      return `the answer to “${condition.item || GAP}” in ${title} ${compared("eq")} ${JSON.stringify(condition.value) ?? GAP}`;
    case "age_range":
      if (max_age === undefined) return `the participant is ${min_age ?? GAP} or older`;
      return `the participant is ${min_age === undefined ? `${max_age} or younger` : `${min_age} to ${max_age} years old`}`;
    case "random": {
      const share = probability === undefined ? GAP : Number((probability * 100).toPrecision(10));
      return `the session is ${condition.complement ? "not " : ""}among a random ${share}%`;
    }
    case "decision":
      return `the decision “${condition.decision ?? GAP}” says so`;
    default:
      return (
        condition.conditions
          ?.map((part) => (isGroup(part) ? `(${clause(part, earlier)})` : clause(part, earlier)))
          .join(` ${type} `) || GAP
      );
  }
}
