import { Checkbox, Group, Select } from "@mantine/core";
import type { StepEntry } from "../batteries/battery";
import { DEFAULT_RULE, useStoppingRules } from "./adaptive";

/** An adaptive test's settings in the battery form. */
export function AdaptiveFields({ step, onChange }: { step: StepEntry; onChange: (part: Partial<StepEntry>) => void }) {
  const rules = useStoppingRules();
  const toggle = (name: string, label: string, usual: boolean) => (
    <Checkbox
      mb={8}
      label={label}
      checked={Boolean(step.parameters?.[name] ?? usual)}
      onChange={({ target }) => onChange({ parameters: { ...step.parameters, [name]: target.checked } })}
    />
  );
  return (
    <Group align="flex-end" mt="sm">
      <Select
        label="Stopping rule"
        flex="0 1 30rem"
        allowDeselect={false}
        data={rules.map(({ id, name }) => ({ value: id, label: name }))}
        value={step.stopping_rule ?? DEFAULT_RULE}
        onChange={(id) => onChange({ stopping_rule: id ?? undefined, stopping_rule_version: undefined })}
      />
      {toggle("allow_skip", "Questions may be skipped", true)}
      {toggle("content_balancing", "Balance content areas", step.parameters?.content_targets !== undefined)}
    </Group>
  );
}
