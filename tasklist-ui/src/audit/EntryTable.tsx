import { Anchor, Text } from "@mantine/core";
import { useState } from "react";
import { ParticipantLink } from "../participants/participant";
import { DataTable } from "../ui/DataTable";
import { Timestamp } from "../ui/Timestamp";
import { inWords } from "../ui/words";
import { type Entry, EntryDrawer } from "./EntryDrawer";
import { describeValue } from "./values";

const CHANGES_SHOWN = 2;

interface Props {
  entries: Entry[];
  zone?: string;
  withParticipant?: boolean;
}

export function EntryTable({ entries, zone, withParticipant = false }: Props) {
  const [opened, setOpened] = useState<Entry>();
  return (
    <>
      <DataTable
        label="Audit entries"
        rows={entries}
        rowKey={(entry) => entry.seq ?? entries.indexOf(entry)}
        columns={[
          { title: "When", width: 190, cell: (entry) => <Timestamp at={entry.at} zone={zone} /> },
          { title: "What", cell: (entry) => <What entry={entry} zone={zone} onOpen={() => setOpened(entry)} /> },
          { title: "Who", cell: (entry) => entry.actor.name },
          withParticipant && {
            title: "Participant",
            cell: ({ participant_id: id, participant_code: code }) =>
              id && code ? <ParticipantLink id={id} code={code} /> : "–",
          },
        ]}
      />
      {opened && <EntryDrawer entry={opened} zone={zone} onClose={() => setOpened(undefined)} />}
    </>
  );
}

function What({ entry, zone, onOpen }: { entry: Entry; zone?: string; onOpen: () => void }) {
  const replaced = entry.changes.filter((change) => change.old != null);
  return (
    <>
      <Anchor component="button" fz="inherit" ta="left" fw={500} onClick={onOpen}>
        {entry.summary}
      </Anchor>
      {replaced.slice(0, CHANGES_SHOWN).map((change) => (
        <Text key={change.field} size="xs" c="dimmed" lineClamp={1}>
          {inWords(change.field)}: {describeValue(change.old, zone)} → {describeValue(change.new, zone)}
        </Text>
      ))}
      {entry.reason && (
        <Text size="xs" c="dimmed" lineClamp={2}>
          Reason: {entry.reason}
        </Text>
      )}
    </>
  );
}
