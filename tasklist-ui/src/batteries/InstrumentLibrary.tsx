import { Anchor, Code, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { WHOLE_LIST } from "../api/allPages";
import { api } from "../api/client";
import { DataTable } from "../ui/DataTable";
import { Dialog } from "../ui/Dialog";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { type Instrument, isBuiltIn, type Parameter } from "./battery";

export function InstrumentLibrary() {
  const library = api.useQuery("get", "/api/instruments", { params: { query: WHOLE_LIST } });
  const [open, setOpen] = useState<Instrument>();
  return (
    <Section
      title="Built-in tasks"
      description="Each has practice, works by touch or keyboard, and speaks English, French and Spanish."
    >
      <Loaded query={library}>
        {({ items }) => (
          <DataTable
            label="Built-in tasks"
            rows={items.filter(({ type }) => isBuiltIn(type))}
            rowKey={({ type, version }) => `${type}/${version}`}
            columns={[
              {
                title: "Task",
                cell: (instrument) => (
                  <Anchor component="button" size="sm" fw={600} ta="left" onClick={() => setOpen(instrument)}>
                    {instrument.title}
                  </Anchor>
                ),
              },
              { title: "Measures", cell: ({ domain }) => domain },
              { title: "What participants do", cell: ({ description }) => description },
              { title: "Version", align: "right", cell: ({ version }) => version },
            ]}
          />
        )}
      </Loaded>
      {open && <Details of={open} onClose={() => setOpen(undefined)} />}
    </Section>
  );
}

function Details({ of, onClose }: { of: Instrument; onClose: () => void }) {
  const isSwitch = (parameter: Parameter) => typeof parameter.default === "boolean";
  return (
    <Dialog size="xl" title={of.title} onClose={onClose}>
      <Stack>
        <Text size="sm">
          {of.description} Participants know it as “{of.name.en}”. In a battery file its type is <Code>{of.type}</Code>.
        </Text>
        <DataTable
          label="Parameters"
          rows={of.parameters}
          rowKey={({ name }) => name}
          columns={[
            { title: "Parameter", cell: ({ label }) => label },
            { title: "In a file", cell: ({ name }) => <Code>{name}</Code> },
            {
              title: "Default",
              cell: (one) => (isSwitch(one) ? (one.default ? "Yes" : "No") : `${one.default} ${one.unit ?? ""}`),
            },
            { title: "Range", cell: (one) => (isSwitch(one) ? "Yes or no" : `${one.min} to ${one.max}`) },
          ]}
        />
        <DataTable
          label="Scores"
          rows={of.scores}
          rowKey={({ name }) => name}
          columns={[
            { title: "Score", cell: ({ label, primary }) => (primary ? <b>{label}</b> : label) },
            { title: "In exports", cell: ({ name }) => <Code>{name}</Code> },
            { title: "Unit", cell: ({ unit }) => unit },
          ]}
        />
      </Stack>
    </Dialog>
  );
}
