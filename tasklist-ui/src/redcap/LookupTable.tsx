import { Button, Group, Select, TextInput } from "@mantine/core";
import { useState } from "react";
import { type Field, plainLabel, type Source } from "./mapping";

interface Props {
  table: Record<string, string>;
  source?: Source;
  field?: Field;
  onChange: (table: Record<string, string>) => void;
}

/** The empty text in a table sends nothing, and a list's option cannot have it as its value. */
const NOTHING = "|";

/** What each value becomes. A source with choices lists its own, and any other takes the values that are typed. */
export function LookupTable({ table, source, field, onChange }: Props) {
  const [typed, setTyped] = useState("");
  const known: Record<string, string> =
    source?.kind === "boolean" ? { true: "Yes", false: "No" } : (source?.choices ?? {});
  const codes = Object.entries(field?.choices ?? {}).map(([value, label]) => ({
    value,
    label: `${value}, ${plainLabel(label)}`,
  }));
  const set = (key: string, value: string | null) => {
    const { [key]: _, ...rest } = table;
    onChange(value === null ? rest : { ...table, [key]: value });
  };
  return (
    <Group gap="xs" align="flex-end">
      {[...new Set([...Object.keys(known), ...Object.keys(table)])].map((key) => {
        const shared = { label: `${known[key] ?? key} becomes`, size: "xs", w: 180 };
        return codes.length > 0 ? (
          <Select
            key={key}
            {...shared}
            data={[...codes, { value: NOTHING, label: "Nothing" }]}
            value={table[key] === "" ? NOTHING : (table[key] ?? null)}
            onChange={(code) => set(key, code === NOTHING ? "" : code)}
          />
        ) : (
          <TextInput
            key={key}
            {...shared}
            value={table[key] ?? ""}
            onChange={(event) => set(key, event.currentTarget.value)}
          />
        );
      })}
      {Object.keys(known).length === 0 && (
        <>
          <TextInput
            label="Another value"
            size="xs"
            w={130}
            value={typed}
            onChange={(event) => setTyped(event.currentTarget.value)}
          />
          <Button
            variant="default"
            size="xs"
            disabled={!typed}
            onClick={() => {
              set(typed, table[typed] ?? "");
              setTyped("");
            }}
          >
            Add to the table
          </Button>
        </>
      )}
    </Group>
  );
}
