import { NativeSelect, Stack, Text, TextInput } from "@mantine/core";
import { DataTable } from "../ui/DataTable";
import { inWords } from "../ui/words";
import { type Check, type QuestionMap, withOid } from "./draft";

interface Props {
  check: Check;
  map: QuestionMap;
  onChange: (map: QuestionMap) => void;
}

export function MapEditor({ check: { items, retired, errors }, map, onChange }: Props) {
  const named = new Set(items.map(({ name }) => name));
  const gone = new Map([
    ...Object.entries(map)
      .filter(([name]) => !named.has(name))
      .map(([name, { item_oid }]) => [item_oid, name] as const),
    ...retired.filter(({ name }) => !named.has(name)).map(({ name, item_oid }) => [item_oid, name] as const),
  ]);
  const undecided = (name: string) =>
    errors.some(({ code, message }) => code === "E_MISSING_MAPPING" && message.startsWith(`"${name}" `));
  return (
    <Stack>
      <Text size="sm" c="dimmed">
        An ItemOID names a question's data for good. Keep it when you reword or rename a question, and change it when
        the meaning changes.
      </Text>
      <DataTable
        label="Question map"
        rows={[...new Map(items.map((item) => [item.name, item])).values()]}
        rowKey={({ name }) => name}
        columns={[
          { title: "Name", cell: ({ name }) => name },
          {
            title: "Question",
            cell: ({ label }) => (
              <Text size="sm" lineClamp={2}>
                {label}
              </Text>
            ),
          },
          { title: "Type", cell: ({ value_type }) => inWords(value_type) },
          {
            title: "ItemOID",
            width: 340,
            cell: ({ name, item_oid }) =>
              undecided(name) && !map[name] ? (
                <NativeSelect
                  aria-label={`Is ${name} new or renamed?`}
                  error
                  value=""
                  data={[
                    { value: "", label: "New or renamed?" },
                    { value: item_oid, label: "A new question" },
                    ...[...gone]
                      .filter(([oid]) => oid !== item_oid)
                      .map(([value, old]) => ({ value, label: `Renamed from ${old}` })),
                  ]}
                  onChange={({ target }) => onChange(withOid(map, name, target.value))}
                />
              ) : (
                <TextInput
                  key={map[name]?.item_oid ?? item_oid}
                  aria-label={`ItemOID of ${name}`}
                  defaultValue={map[name]?.item_oid ?? item_oid}
                  onBlur={({ target }) => {
                    const oid = target.value.replaceAll(/\s/g, "");
                    if (oid !== (map[name]?.item_oid ?? item_oid)) {
                      onChange(withOid(map, name, oid));
                    }
                  }}
                />
              ),
          },
        ]}
      />
    </Stack>
  );
}
