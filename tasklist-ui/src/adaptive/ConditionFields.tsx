import { Autocomplete, Button, CloseButton, Group, Select, Stack, TextInput } from "@mantine/core";
import { useState } from "react";
import { useLatestDecisions } from "../decisions/useDecisions";
import { Num } from "../ui/Num";
import { answerOf, type Condition, isGroup, retyped, typedAnswer } from "./condition";
import { COMPARISONS, type Earlier } from "./sentence";

interface Props {
  condition: Condition;
  earlier: Earlier[];
  onChange: (condition: Condition) => void;
}

export const KINDS = [
  { value: "score_threshold", label: "If a score" },
  { value: "response_value", label: "If an answer" },
  { value: "age_range", label: "If the age is" },
  { value: "random", label: "In a random share" },
  { value: "and", label: "If all of these" },
  { value: "or", label: "If any of these" },
];

export function ConditionFields(props: Props) {
  const { condition, earlier, onChange } = props;
  const set = (part: Partial<Condition>) => onChange({ ...condition, ...part });
  const number = (label: string, key: "threshold" | "min_age" | "max_age" | "probability") => (
    <Num
      w={key === "threshold" ? 90 : 150}
      label={label}
      value={condition[key]}
      onChange={(value) => set({ [key]: value })}
    />
  );
  if (isGroup(condition)) return <Parts {...props} />;
  if (condition.type === "decision") return <DecisionChoice {...props} />;
  if (condition.type === "random") return number("Share, from 0 to 1", "probability");
  if (condition.type === "age_range") {
    return (
      <>
        {number("From, in years", "min_age")}
        {number("Up to and including", "max_age")}
      </>
    );
  }
  const onScore = condition.type === "score_threshold";
  const keys = new Set([...earlier.map(({ key }) => key), condition.instrument ?? ""]);
  return (
    <>
      <Select
        label="Instrument"
        w={130}
        nothingFoundMessage="None comes before this step"
        data={[...keys].filter(Boolean)}
        value={condition.instrument ?? null}
        onChange={(instrument) => set({ instrument: instrument ?? undefined })}
      />
      <Autocomplete
        label={onScore ? "Score" : "Item"}
        w={140}
        data={
          onScore ? (earlier.find(({ key }) => key === condition.instrument)?.scores.map(({ name }) => name) ?? []) : []
        }
        value={(onScore ? condition.score : condition.item) ?? ""}
        onChange={(name) => set(onScore ? { score: name } : { item: name })}
      />
      <Select
        label="Comparison"
        w={130}
        allowDeselect={false}
        data={COMPARISONS}
        value={condition.comparison ?? (onScore ? "gte" : "eq")}
        onChange={(comparison) => set({ comparison: comparison ?? undefined })}
      />
      {onScore ? number("Threshold", "threshold") : <Answer {...props} />}
    </>
  );
}

function Answer({ condition, onChange }: Props) {
  const [text, setText] = useState("");
  return (
    <TextInput
      label="Value"
      w={140}
      value={answerOf(text) === condition.value ? text : typedAnswer(condition.value)}
      onChange={({ target }) => {
        setText(target.value);
        onChange({ ...condition, value: answerOf(target.value) });
      }}
    />
  );
}

function Parts({ condition, earlier, onChange }: Props) {
  const parts = condition.conditions ?? [];
  const put = (conditions: Condition[]) => onChange({ ...condition, conditions });
  return (
    <Stack w="100%" gap="xs" pl="md" align="flex-start" style={{ borderLeft: "2px solid var(--mantine-color-gray-3)" }}>
      {parts.map((part, index) => {
        const name = `Condition ${index + 1}`;
        const replace = (next: Condition) => put(parts.map((old) => (old === part ? next : old)));
        return (
          <Group key={name} role="group" aria-label={name} align="flex-end" gap="xs">
            <CloseButton
              mb={4}
              aria-label={`Remove ${name}`}
              onClick={() => put(parts.filter((old) => old !== part))}
            />
            <Select
              label={name}
              w={180}
              allowDeselect={false}
              data={KINDS}
              value={part.type}
              onChange={(type) => type && replace(retyped(part, type))}
            />
            <ConditionFields condition={part} earlier={earlier} onChange={replace} />
          </Group>
        );
      })}
      <Button variant="subtle" size="xs" onClick={() => put([...parts, { type: "score_threshold" }])}>
        Add a condition
      </Button>
    </Stack>
  );
}

function DecisionChoice({ condition, onChange }: Props) {
  const decisions = useLatestDecisions();
  return (
    <Select
      label="Decision"
      w={280}
      nothingFoundMessage="Publish one under Decisions"
      data={decisions.map(({ decision_id, name }) => ({ value: decision_id, label: name }))}
      value={condition.decision ?? null}
      onChange={(decision) => onChange({ type: "decision", decision: decision ?? undefined })}
    />
  );
}
