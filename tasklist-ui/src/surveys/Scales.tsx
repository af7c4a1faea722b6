import {
  Button,
  Checkbox,
  MultiSelect,
  NativeSelect,
  NumberInput,
  SimpleGrid,
  Stack,
  Text,
  Textarea,
  TextInput,
} from "@mantine/core";
import type { Finding } from "../api/problem";
import { plural } from "../ui/words";
import { type Check, freeName, isPart, listIn, type Part, textOf } from "./draft";
import { PartList } from "./PartList";

interface Props {
  schema: Part;
  items: Check["items"];
  findings: Finding[];
  onChange: (changes: Part) => void;
}

export function Scales({ schema, items, findings, onChange }: Props) {
  const names = items
    .filter(({ value_type }) => ["code", "boolean", "integer", "decimal"].includes(value_type))
    .map(({ name }) => name);
  const list = (parent: Part, key: "scales" | "subscales", change: (changes: Part) => void) => (
    <PartList
      parts={listIn(parent, key)}
      path={key}
      findings={findings}
      heading={(scale) => [textOf(scale.label) || textOf(scale.name), plural(listIn(scale, "items").length, "item")]}
      fields={(scale, edit) => (
        <ScaleFields scale={scale} parent={key === "scales" ? {} : parent} names={names} onChange={edit} />
      )}
      inside={(scale, edit) => key === "scales" && list(scale, "subscales", edit)}
      onChange={(parts) => change({ [key]: parts })}
      adder={(add) => (
        <Button
          size="compact-sm"
          variant={key === "scales" ? "default" : "subtle"}
          onClick={() => add({ name: freeName(schema, "scale"), items: [] })}
        >
          {key === "scales" ? "Add a scale" : "Add a subscale"}
        </Button>
      )}
    />
  );
  return (
    <Stack>
      <Text size="sm" c="dimmed">
        A scale turns answers into a score, which branches and safety thresholds can use.
      </Text>
      {list(schema, "scales", onChange)}
    </Stack>
  );
}

interface FieldProps {
  scale: Part;
  /** What a subscale takes unless it says otherwise. */
  parent: Part;
  names: string[];
  onChange: (changes: Part) => void;
}

function ScaleFields({ scale, parent, names, onChange }: FieldProps) {
  const items = listIn(scale, "items").map(String);
  const reversed = listIn(scale.reversed ? scale : parent, "reversed")
    .map(String)
    .filter((item) => items.includes(item));
  const bands = listIn(scale, "bands").filter(isPart);
  const setBands = (lines: string) => {
    const rows = lines
      .split("\n")
      .filter((line) => line.trim())
      .map((line) => line.split("|").map((part) => part.trim()));
    onChange({
      bands: rows.map(([from, label]) => ({
        from: from && Number.isFinite(Number(from)) ? Number(from) : from,
        label,
      })),
    });
  };
  return (
    <Stack gap="xs">
      <SimpleGrid cols={{ base: 1, sm: 4 }}>
        <TextInput
          label="Label"
          value={textOf(scale.label)}
          onChange={({ target }) => onChange({ label: target.value })}
        />
        <TextInput
          label="Name"
          value={textOf(scale.name)}
          onChange={({ target }) => onChange({ name: target.value })}
        />
        <NativeSelect
          label="Method"
          data={[
            { value: "sum", label: "Sum" },
            { value: "mean", label: "Mean" },
          ]}
          value={textOf(scale.method ?? parent.method) || "sum"}
          onChange={({ target }) => onChange({ method: target.value })}
        />
        <NumberInput
          label="Missing answers allowed"
          hideControls
          min={0}
          value={textOf(scale.max_missing ?? 0)}
          onChange={(value) => onChange({ max_missing: Number(value) })}
        />
      </SimpleGrid>
      <MultiSelect
        label="Items"
        searchable
        data={[...new Set([...names, ...items])]}
        value={items}
        onChange={(next) =>
          onChange({
            items: next,
            reversed: scale.reversed ? reversed.filter((item) => next.includes(item)) : undefined,
          })
        }
      />
      <MultiSelect
        label="Reversed items"
        data={[...new Set(items)]}
        value={reversed}
        onChange={(next) => onChange({ reversed: next })}
      />
      <Checkbox
        label="In a sum, count a missing answer as the mean of the others"
        checked={(scale.prorate ?? parent.prorate) !== false}
        onChange={({ target }) => onChange({ prorate: target.checked })}
      />
      <Textarea
        label="Bands"
        description="One a line, from the lowest, as: 10 | Moderate"
        rows={3}
        defaultValue={bands.map(({ from, label }) => `${from} | ${label}`).join("\n")}
        onChange={({ target }) => setBands(target.value)}
      />
    </Stack>
  );
}
