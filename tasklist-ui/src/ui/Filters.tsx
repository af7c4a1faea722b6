import { Button, Group, Select, TextInput } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useFilters } from "./useFilters";

interface ChoiceProps {
  /** Its parameter in the address. */
  name: string;
  label: string;
  /** What it shows while nothing is chosen. */
  any: string;
  /** Labels by value. */
  choices: Record<string, string>;
  width?: number;
}

export function ChoiceFilter({ name, label, any, choices, width = 150 }: ChoiceProps) {
  const filters = useFilters();
  const value = filters.get(name);
  // A link may name something that is no longer offered, and a filter in force must show.
  const data = Object.entries({ ...(value && { [value]: value }), ...choices });
  return (
    data.length > 0 && (
      <Select
        aria-label={label}
        placeholder={any}
        clearable
        w={width}
        comboboxProps={{ width: Math.max(width, 200), position: "bottom-start" }}
        data={data.map(([value, label]) => ({ value, label }))}
        value={value ?? null}
        onChange={(chosen) => filters.set(name, chosen)}
      />
    )
  );
}

export function labelsOf(states: Record<string, { label: string }>): Record<string, string> {
  return Object.fromEntries(Object.entries(states).map(([value, { label }]) => [value, label]));
}

/** Sets `from` and `to`. The verb says what happened on those days, as in "Started". */
export function DaysFilter({ verb }: { verb: string }) {
  const filters = useFilters();
  const day = (name: "from" | "to", label: string) => (
    <TextInput
      type="date"
      aria-label={`${verb} ${name}`}
      title={`${verb} ${name}`}
      leftSection={label}
      leftSectionWidth={label.length * 8 + 18}
      leftSectionProps={{ style: { fontSize: 13 } }}
      value={filters.get(name) ?? ""}
      onChange={(event) => filters.set(name, event.currentTarget.value)}
    />
  );
  return (
    <Group gap="xs" wrap="nowrap">
      {day("from", "From")}
      {day("to", "To")}
    </Group>
  );
}

/** A filter that only a link sets. It shows while it is in force, and can be taken off. */
export function LinkedFilter({ name, children }: { name: string; children: ReactNode }) {
  const filters = useFilters();
  return (
    filters.get(name) !== undefined && (
      <Button
        variant="light"
        rightSection={<IconX size={14} aria-label="Remove" />}
        onClick={() => filters.set(name, null)}
      >
        {children}
      </Button>
    )
  );
}
