import { Button, Stack, Text, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { Schemas } from "../api/client";
import { ProblemAlert } from "../ui/ProblemAlert";
import { nested } from "./inputs";
import type { Decision } from "./Rules";

type Result = Schemas["DecisionDecisionResult"];

interface Props {
  decision: Decision;
  reads: string[];
  evaluate: (inputs: Record<string, unknown>) => Promise<Result>;
  /** Shown above the form, with the ids of the rules that matched. */
  children?: (matched: string[] | undefined) => ReactNode;
}

/** A form that tries a table on made-up values. A result is shown only for the table and values that gave it. */
export function Trial({ decision, reads, evaluate, children }: Props) {
  const [typed, setTyped] = useState<Record<string, string>>(() => Object.create(null));
  const question = JSON.stringify([decision, typed]);
  const trial = useMutation({ mutationFn: (_question: string) => evaluate(nested(typed)) });
  const { data, error } = trial.variables === question ? trial : { data: undefined, error: null };
  const labelOf = (path: string) =>
    decision.inputs.find(({ expression }) => expression.replaceAll("`", "") === path)?.label ?? path;
  return (
    <Stack gap="sm">
      {children?.(data?.matched_rules)}
      <form
        onSubmit={(event) => {
          event.preventDefault();
          trial.mutate(question);
        }}
      >
        <Stack gap="sm" maw={420}>
          {reads.map((path) => (
            <TextInput
              key={path}
              label={labelOf(path)}
              description={labelOf(path) !== path && path}
              placeholder="Missing"
              value={typed[path] ?? ""}
              onChange={({ target }) => setTyped({ ...typed, [path]: target.value })}
            />
          ))}
          <Button type="submit" variant="default" loading={trial.isPending}>
            Try these values
          </Button>
        </Stack>
      </form>
      <ProblemAlert error={error} />
      <Text size="sm" fw={600} role="status">
        {data && outcome(data, decision)}
      </Text>
    </Stack>
  );
}

function outcome({ rows, matched_rules }: Result, { rules }: Decision): string {
  const described = rows.map((row) =>
    Object.entries(row)
      .map(([name, value]) => `${name} is ${JSON.stringify(value)}`)
      .join(", "),
  );
  const numbers = rules.flatMap(({ id }, index) => (matched_rules.includes(id) ? [index + 1] : []));
  const by = numbers.length > 0 ? `, by rule ${numbers.join(" and ")}` : "";
  return rows.length === 0 ? "No rule matches." : `Result: ${described.join("; ")}${by}`;
}
