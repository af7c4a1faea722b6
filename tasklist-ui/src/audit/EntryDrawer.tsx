import { Code, Divider, Stack } from "@mantine/core";
import { use } from "react";
import type { Schemas } from "../api/client";
import { StudyContext } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Facts } from "../ui/Facts";
import { SidePanel } from "../ui/SidePanel";
import { formatTime } from "../ui/time";
import { count, inWords } from "../ui/words";
import { describeValue } from "./values";

/** An entry that was found by a search also has its place in the chain. */
export type Entry = Schemas["AuditRecordedEntry"] & { seq?: number; hash?: string };

export function EntryDrawer({ entry, zone, onClose }: { entry: Entry; zone?: string; onClose: () => void }) {
  const details = Object.entries(entry.details).map(([key, value]) => [inWords(key), describeValue(value, zone)]);
  return (
    <SidePanel title={entry.summary} onClose={onClose}>
      <Stack>
        <Facts
          columns={2}
          of={{
            When: formatTime(entry.at, zone),
            Who: `${entry.actor.name} (${entry.actor.kind})`,
            "In the role of": entry.roles.map(inWords).join(", ") || undefined,
            Participant: entry.participant_code,
            Site: use(StudyContext)?.sites.find(({ id }) => id === entry.site_id)?.name,
          }}
        />
        {entry.reason && <Facts of={{ Reason: entry.reason }} />}
        {entry.changes.length > 0 && (
          <DataTable
            label="Changes"
            rows={entry.changes}
            rowKey={(change) => change.field}
            columns={[
              { title: "Changed", cell: (change) => inWords(change.field) },
              { title: "From", cell: (change) => describeValue(change.old, zone) },
              { title: "To", cell: (change) => describeValue(change.new, zone) },
            ]}
          />
        )}
        {details.length > 0 && <Facts columns={2} of={Object.fromEntries(details)} />}
        {entry.seq && (
          <>
            <Divider label="In the chain" labelPosition="left" />
            <Facts
              of={{
                Entry: `Number ${count(entry.seq)}, recorded at ${entry.at}`,
                "SHA-256": <Code>{entry.hash}</Code>,
              }}
            />
          </>
        )}
      </Stack>
    </SidePanel>
  );
}
