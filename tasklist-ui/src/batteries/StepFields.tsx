import { Checkbox, Group, SimpleGrid, Stack, TextInput } from "@mantine/core";
import { keyOf, type Parameter, type StepEntry } from "./battery";
import { WholeNumber, WordingInputs } from "./inputs";

interface Props {
  step: StepEntry;
  parameters: Parameter[];
  onChange: (change: Partial<StepEntry>) => void;
}

export function StepFields({ step, parameters, onChange }: Props) {
  if (step.type === "instructions") {
    return (
      <Stack gap="xs">
        <SimpleGrid cols={{ base: 1, sm: 3 }}>
          <WordingInputs label="Title" value={step.title} onChange={(title) => onChange({ title })} />
        </SimpleGrid>
        <SimpleGrid cols={{ base: 1, sm: 3 }}>
          <WordingInputs long label="Text" value={step.text} onChange={(text) => onChange({ text })} />
        </SimpleGrid>
      </Stack>
    );
  }
  if (step.type === "break") {
    return (
      <Group align="flex-end">
        <WholeNumber
          label="Seconds"
          value={step.seconds}
          byDefault={60}
          onChange={(seconds) => onChange({ seconds })}
        />
        <Checkbox
          mb={8}
          label="May be cut short"
          checked={step.skippable ?? true}
          onChange={({ target }) => onChange({ skippable: target.checked })}
        />
      </Group>
    );
  }
  const set = (name: string, value: number | boolean | undefined) =>
    onChange({ parameters: { ...step.parameters, [name]: value } });
  const switches = parameters.filter((parameter) => typeof parameter.default === "boolean");
  return (
    <Stack gap="sm">
      <SimpleGrid cols={{ base: 1, xs: 2, lg: 3 }} verticalSpacing="xs">
        <TextInput
          label="Key"
          description="Names its scores in exports"
          placeholder={keyOf(step)}
          value={step.key ?? ""}
          onChange={({ target }) => onChange({ key: target.value || undefined })}
        />
        {parameters
          .filter((parameter) => !switches.includes(parameter))
          .map(({ name, label, min, max, unit, default: usual }) => (
            <WholeNumber
              key={name}
              label={label}
              description={`${min} to ${max} ${unit ?? ""}`}
              error={isOutside(step.parameters?.[name], min, max)}
              byDefault={String(usual)}
              value={step.parameters?.[name] as number | undefined}
              onChange={(value) => set(name, value)}
            />
          ))}
      </SimpleGrid>
      <Group>
        <Checkbox
          label="May be skipped"
          checked={step.optional ?? false}
          onChange={({ target }) => onChange({ optional: target.checked })}
        />
        {switches.map(({ name, label, default: usual }) => (
          <Checkbox
            key={name}
            label={label}
            checked={Boolean(step.parameters?.[name] ?? usual)}
            onChange={({ target }) => set(name, target.checked)}
          />
        ))}
      </Group>
    </Stack>
  );
}

function isOutside(value: unknown, min: number, max: number): boolean {
  return typeof value === "number" && (value < min || value > max);
}
