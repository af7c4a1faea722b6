import { Checkbox, Group, Select, Stack, Text } from "@mantine/core";
import type { StepEntry } from "../batteries/battery";
import { type Decision, Rules } from "../decisions/Rules";
import { ConditionFields, KINDS } from "./ConditionFields";
import { retyped } from "./condition";
import type { Earlier } from "./sentence";

interface Props {
  step: StepEntry;
  earlier: Earlier[];
  /** The DMN that the server writes from the condition. */
  tables: Decision[] | undefined;
  onChange: (part: Partial<StepEntry>) => void;
}

/** When a battery's step is shown. */
export function BranchFields({ step: { when, if_missing }, earlier, tables = [], onChange }: Props) {
  return (
    <Stack gap="xs" mt="sm">
      <Group align="flex-end" gap="xs">
        <Select
          label="Show this step"
          w={180}
          allowDeselect={false}
          data={[{ value: "always", label: "Always" }, ...KINDS, { value: "decision", label: "If a decision says so" }]}
          value={when?.type ?? "always"}
          onChange={(type) =>
            onChange(
              type && type !== "always" ? { when: retyped(when, type) } : { when: undefined, if_missing: undefined },
            )
          }
        />
        {when && <ConditionFields condition={when} earlier={earlier} onChange={(next) => onChange({ when: next })} />}
      </Group>
      {when && (
        <Checkbox
          label="Also show it when a missing score, answer or age leaves this undecided"
          checked={if_missing === "show"}
          onChange={({ target }) => onChange({ if_missing: target.checked ? "show" : undefined })}
        />
      )}
      {when && tables.length > 0 && (
        <details>
          <Text component="summary" size="sm">
            The decision table that this writes
          </Text>
          {tables.map((table) => (
            <Rules key={table.id} decision={table} />
          ))}
        </details>
      )}
    </Stack>
  );
}
