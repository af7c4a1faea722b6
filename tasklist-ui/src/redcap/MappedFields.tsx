import { Button, Stack } from "@mantine/core";
import { IconPlus, IconTransfer, IconWand } from "@tabler/icons-react";
import { bodyOf, http } from "../api/client";
import type { Finding } from "../api/problem";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { Empty } from "../ui/Empty";
import { Section } from "../ui/Section";
import { plural } from "../ui/words";
import { MappedField } from "./MappedField";
import {
  about,
  type Connection,
  type Entry,
  type Mapping,
  NO_ENTRY,
  type Source,
  unused,
  writableFields,
} from "./mapping";

interface Props {
  mapping: Mapping;
  connection: Connection;
  sources: Source[];
  errors: Finding[];
  warnings: Finding[];
  onChange: (entries: Entry[]) => void;
}

export function MappedFields({ mapping, connection, sources, errors, warnings, onChange }: Props) {
  const { path } = useStudy();
  const entries = mapping.field_mappings;
  const form = mapping.redcap_form_name;
  const fields = writableFields(connection.project).filter(
    (field) => !form || field.form === form || entries.some((entry) => entry.redcap_field === field.name),
  );
  const suggest = useAction(
    async () => {
      const suggested = await bodyOf(
        http.GET("/api/studies/{studyId}/redcap/batteries/{battery}/suggestions", {
          params: {
            path: { ...path, battery: mapping.battery ?? "" },
            query: { site_id: connection.site_id, form: form ?? "" },
          },
        }),
      );
      const added = unused(suggested, entries);
      onChange([...entries, ...added]);
      return added.length;
    },
    {
      done: (added) =>
        added ? `${plural(added, "field")} suggested. Check each one.` : "No other field looks like a match.",
    },
  );
  return (
    <Section
      title="Fields"
      description="Numbers and dates are written as each field's validation demands, and times in the participant's zone."
      actions={
        <>
          <Button
            variant="light"
            leftSection={<IconWand size={16} aria-hidden />}
            disabled={!form}
            loading={suggest.isPending}
            onClick={() => suggest.mutate()}
          >
            Suggest fields
          </Button>
          <Button
            variant="default"
            leftSection={<IconPlus size={16} aria-hidden />}
            onClick={() => onChange([...entries, { ...NO_ENTRY }])}
          >
            Add a field
          </Button>
        </>
      }
    >
      {entries.length === 0 ? (
        <Empty icon={IconTransfer} title="No fields yet">
          Choose the form above, then let Studyloom suggest fields by their names and labels.
        </Empty>
      ) : (
        <Stack gap="xs">
          {entries.map((entry, index) => (
            <MappedField
              // biome-ignore lint/suspicious/noArrayIndexKey: the server's findings name an entry by its position too.
              key={index}
              number={index + 1}
              entry={entry}
              sources={sources}
              fields={fields}
              errors={about(errors, `field_mappings[${index}]`)}
              warnings={about(warnings, `field_mappings[${index}]`)}
              onChange={(part) => onChange(entries.map((one, at) => (at === index ? { ...one, ...part } : one)))}
              onRemove={() => onChange(entries.filter((_, at) => at !== index))}
            />
          ))}
        </Stack>
      )}
    </Section>
  );
}
