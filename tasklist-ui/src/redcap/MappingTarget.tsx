import { ActionIcon, Button, Group, MultiSelect, Select, SimpleGrid, Stack, Text, TextInput } from "@mantine/core";
import { IconPlus, IconTrash } from "@tabler/icons-react";
import type { Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Section } from "../ui/Section";
import { formsOf, type Mapping, type Offered, type Project } from "./mapping";

interface Props {
  mapping: Mapping;
  project: Project;
  batteries: Schemas["InstrumentBatterySummary"][];
  visits: Offered["visits"];
  nameError?: string;
  onChange: (part: Partial<Mapping>) => void;
}

/** Which sessions a mapping is for, and where in the project they go. */
export function MappingTarget({ mapping, project, batteries, visits, nameError, onChange }: Props) {
  const study = useStudy();
  const visitChoices = visits.map(({ code, name }) => ({ value: code, label: name }));
  return (
    <Section title="What goes where" description={`In the project “${project.title}”.`}>
      <Stack>
        <SimpleGrid cols={{ base: 1, sm: 2, lg: 4 }}>
          <TextInput
            label="Name"
            required
            error={nameError}
            value={mapping.mapping_name ?? ""}
            onChange={(event) => onChange({ mapping_name: event.currentTarget.value })}
          />
          <Select
            label="Battery"
            allowDeselect={false}
            data={batteries.map(({ code, name }) => ({ value: code, label: name }))}
            value={mapping.battery}
            onChange={(battery) => onChange({ battery, visits: [], events: [] })}
          />
          <MultiSelect
            label="Visits"
            placeholder={mapping.visits.length > 0 ? undefined : "All with this battery"}
            data={visitChoices}
            value={mapping.visits}
            onChange={(chosen) => onChange({ visits: chosen })}
          />
          <MultiSelect
            label="Sites"
            placeholder={mapping.sites.length > 0 ? undefined : "All that are connected"}
            data={study.sites.map(({ code, name }) => ({ value: code, label: name }))}
            value={mapping.sites}
            onChange={(sites) => onChange({ sites })}
          />
          <Select
            label="REDCap form"
            placeholder="Choose a form"
            searchable
            allowDeselect={false}
            data={formsOf(project)}
            value={mapping.redcap_form_name ?? null}
            onChange={(redcap_form_name) => onChange({ redcap_form_name })}
          />
          <Select
            label="Form status"
            placeholder="Leave as it is"
            clearable
            data={[
              { value: "complete", label: "Complete" },
              { value: "unverified", label: "Unverified" },
              { value: "incomplete", label: "Incomplete" },
            ]}
            value={mapping.form_status ?? null}
            onChange={(status) => onChange({ form_status: status as Mapping["form_status"] })}
          />
          <Select
            label="Send"
            allowDeselect={false}
            data={[
              { value: "scoring", label: "After scoring" },
              { value: "signature", label: "After signature" },
            ]}
            value={mapping.push_after ?? "scoring"}
            onChange={(after) => onChange({ push_after: after as Mapping["push_after"] })}
          />
        </SimpleGrid>
        {project.events.length > 0 && (
          <Events mapping={mapping} project={project} visitChoices={visitChoices} onChange={onChange} />
        )}
        {mapping.repeat ? (
          <Text size="sm" c="dimmed">
            This {mapping.repeat === "event" ? "event" : "form"} repeats in REDCap, so each session gets an instance of
            its own.
          </Text>
        ) : null}
      </Stack>
    </Section>
  );
}

type Rule = Mapping["events"][number];

function Events({
  mapping,
  project,
  visitChoices,
  onChange,
}: Pick<Props, "mapping" | "project" | "onChange"> & { visitChoices: { value: string; label: string }[] }) {
  const { arms } = useStudy();
  const manyArms = new Set(project.events.map((event) => event.arm)).size > 1;
  const form = mapping.redcap_form_name;
  const events = project.events.map((event) => ({
    value: event.name,
    label: manyArms ? `${event.label} (arm ${event.arm})` : event.label,
    disabled: Boolean(form) && !event.forms.includes(form ?? ""),
  }));
  const edit = (index: number, part: Partial<Rule>) =>
    onChange({ events: mapping.events.map((rule, at) => (at === index ? { ...rule, ...part } : rule)) });
  return (
    <Stack gap="xs">
      {mapping.events.map((rule, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a rule is nothing but its position and its values.
        <Group key={index} align="flex-end" gap="xs" wrap="nowrap" role="group" aria-label={`Event rule ${index + 1}`}>
          <Select
            label="Visit"
            placeholder="Any"
            clearable
            data={visitChoices}
            value={rule.visit ?? null}
            onChange={(visit) => edit(index, { visit })}
          />
          {arms.length > 0 && (
            <Select
              label="Arm"
              placeholder="Any"
              clearable
              data={arms}
              value={rule.arm ?? null}
              onChange={(arm) => edit(index, { arm })}
            />
          )}
          <Select
            label="Goes to the event"
            searchable
            data={events}
            value={rule.redcap_event_name || null}
            onChange={(name) => edit(index, { redcap_event_name: name ?? "" })}
          />
          <ActionIcon
            variant="subtle"
            color="gray"
            size="lg"
            aria-label="Remove this rule"
            onClick={() => onChange({ events: mapping.events.filter((other) => other !== rule) })}
          >
            <IconTrash size={16} aria-hidden />
          </ActionIcon>
        </Group>
      ))}
      <Group align="flex-end" gap="xs">
        <Select
          label={mapping.events.length > 0 ? "Event for any other session" : "Event"}
          placeholder={mapping.events.length > 0 ? "None" : "Choose an event"}
          searchable
          clearable
          data={events}
          value={mapping.redcap_event_name ?? null}
          onChange={(redcap_event_name) => onChange({ redcap_event_name })}
        />
        <Button
          variant="subtle"
          leftSection={<IconPlus size={16} aria-hidden />}
          onClick={() => {
            const next = visitChoices.find(({ value }) => mapping.events.every((rule) => rule.visit !== value));
            onChange({ events: [...mapping.events, { visit: next?.value, redcap_event_name: "" }] });
          }}
        >
          Event by visit or arm
        </Button>
      </Group>
    </Stack>
  );
}
