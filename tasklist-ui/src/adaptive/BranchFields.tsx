import { Checkbox, Group, Select, Stack } from "@mantine/core";
import type { StepEntry } from "../batteries/battery";
import { ConditionFields, type Earlier, KINDS } from "./ConditionFields";
import { retyped } from "./condition";

interface Props {
  step: StepEntry;
  earlier: Earlier[];
  onChange: (part: Partial<StepEntry>) => void;
}

/** When a battery's step is shown. */
export function BranchFields({ step: { when, if_missing }, earlier, onChange }: Props) {
  return (
    <Stack gap="xs" mt="sm">
      <Group align="flex-end" gap="xs">
        <Select
          label="Show this step"
          w={200}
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
    </Stack>
  );
}
