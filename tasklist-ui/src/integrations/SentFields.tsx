import { Text } from "@mantine/core";
import { DataTable } from "../ui/DataTable";

function leaves(value: unknown, path: string[]): [string, string][] {
  return value !== null && typeof value === "object"
    ? Object.entries(value).flatMap(([key, inner]) => leaves(inner, [...path, key]))
    : [[path.join("."), String(value ?? "")]];
}

/** A record or a message, one value a row, under the names that the other system sees. */
export function SentFields({ of }: { of: unknown }) {
  return (
    <DataTable
      label="Fields sent"
      rows={leaves(of, [])}
      rowKey={([name]) => name}
      columns={[
        {
          title: "Field",
          cell: ([name]) => (
            <Text span ff="monospace" size="xs">
              {name}
            </Text>
          ),
        },
        {
          title: "Value",
          cell: ([, value]) => (
            <Text span size="sm" c={value ? undefined : "dimmed"} style={{ overflowWrap: "anywhere" }}>
              {value || "Empty"}
            </Text>
          ),
        },
      ]}
    />
  );
}
