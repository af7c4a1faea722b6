import { ActionIcon, Checkbox, Group, NumberInput, Paper, Select, Stack, Text, TextInput } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import type { Finding } from "../api/problem";
import { LookupTable } from "./LookupTable";
import { type Entry, type Field, plainLabel, type Source, sourceKey, TRANSFORMS } from "./mapping";

interface Props {
  number: number;
  entry: Entry;
  sources: Source[];
  fields: Field[];
  errors: Finding[];
  warnings: Finding[];
  onChange: (part: Partial<Entry>) => void;
  onRemove: () => void;
}

const DEFAULT_DECIMALS = 2;

/** One value on its way to one field. */
export function MappedField({ number, entry, sources, fields, errors, warnings, onChange, onRemove }: Props) {
  const source = sources.find((one) => sourceKey(one) === sourceKey(entry));
  const field = fields.find(({ name }) => name === entry.redcap_field);
  const groups = [...new Set(sources.map(({ group }) => group))].map((group) => ({
    group,
    items: sources.filter((one) => one.group === group).map((one) => ({ value: sourceKey(one), label: one.label })),
  }));
  return (
    <Paper withBorder p="sm" role="group" aria-label={`Field ${number}`}>
      <Stack gap={6}>
        <Group gap="xs" align="flex-start">
          <Select
            label="Value"
            flex="2 1 120px"
            searchable
            allowDeselect={false}
            description={source?.group}
            inputWrapperOrder={["label", "input", "description"]}
            data={groups}
            value={source ? sourceKey(source) : null}
            onChange={(key) => {
              const chosen = sources.find((one) => sourceKey(one) === key);
              if (chosen) {
                onChange({ source_type: chosen.source_type, source_path: chosen.source_path });
              }
            }}
          />
          <Select
            label="Transform"
            flex="1 1 110px"
            allowDeselect={false}
            data={Object.entries(TRANSFORMS).map(([value, label]) => ({ value, label }))}
            value={entry.transform ?? "none"}
            onChange={(transform) => onChange({ transform, transform_params: null })}
          />
          {entry.transform === "round" && (
            <NumberInput
              label="Decimals"
              w={80}
              min={0}
              max={10}
              allowDecimal={false}
              value={entry.transform_params?.decimals ?? DEFAULT_DECIMALS}
              onChange={(decimals) => typeof decimals === "number" && onChange({ transform_params: { decimals } })}
            />
          )}
          <Select
            label="REDCap field"
            flex="2 1 120px"
            searchable
            limit={200}
            allowDeselect={false}
            description={field && `${plainLabel(field.label)} · ${field.validation || field.type}`}
            inputWrapperOrder={["label", "input", "description"]}
            data={fields.map(({ name }) => name)}
            value={field?.name ?? null}
            onChange={(name) => onChange({ redcap_field: name ?? "" })}
          />
          <TextInput
            label="If missing, use"
            w={115}
            placeholder="Nothing"
            disabled={Boolean(entry.required)}
            value={String(entry.default_value ?? "")}
            onChange={(event) => onChange({ default_value: event.currentTarget.value || null })}
          />
          <Checkbox
            label="Required"
            mt={33}
            checked={Boolean(entry.required)}
            onChange={(event) => onChange({ required: event.currentTarget.checked, default_value: null })}
          />
          <ActionIcon variant="subtle" color="gray" mt={29} aria-label={`Remove field ${number}`} onClick={onRemove}>
            <IconTrash size={16} aria-hidden />
          </ActionIcon>
        </Group>
        {entry.transform === "lookup" && (
          <LookupTable
            table={entry.transform_params?.table ?? {}}
            source={source}
            field={field}
            onChange={(table) => onChange({ transform_params: { table } })}
          />
        )}
        {errors.map(({ message }) => (
          <Text key={message} size="sm" c="red.9" role="alert">
            {message}
          </Text>
        ))}
        {warnings.map(({ message }) => (
          <Text key={message} size="sm" c="dimmed">
            Warning: {message}
          </Text>
        ))}
      </Stack>
    </Paper>
  );
}
