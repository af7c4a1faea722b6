import { Anchor, Card, Text } from "@mantine/core";
import { IconListSearch } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import { useState } from "react";
import { api } from "../api/client";
import { type Participant, ParticipantLink } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { count } from "../ui/words";
import { type Entry, EntryDrawer } from "./EntryDrawer";

interface Props {
  filter: { q?: string; site_id?: string; participant_id?: string };
  zone?: string;
}

export function ParticipantHistory({ participant }: { participant: Participant }) {
  return <AuditEntries filter={{ participant_id: participant.id }} zone={participant.timezone} />;
}

export function AuditEntries({ filter, zone }: Props) {
  const study = useStudy();
  const { page, setPage } = useFilters();
  const [opened, setOpened] = useState<Entry>();
  const found = api.useQuery(
    "get",
    "/api/studies/{studyId}/audit",
    { params: { path: study.path, query: { ...filter, page } } },
    { placeholderData: keepPreviousData, refetchInterval: (query) => (query.state.data?.lag ? 1_000 : false) },
  );
  return (
    <Card padding={0}>
      <Loaded query={found}>
        {(entries) => (
          <>
            <Text size="sm" c="dimmed" px="md" pt="md" role="status">
              {count(entries.total)} {entries.total === 1 ? "entry" : "entries"}
              {entries.lag > 0 && ". The newest entries are still being indexed, and will appear by themselves."}
            </Text>
            {entries.total === 0 ? (
              <Empty title="No entry matches" icon={IconListSearch}>
                Every word must occur in the entry. Try fewer words.
              </Empty>
            ) : (
              <DataTable
                label="Audit entries"
                rows={entries.items}
                rowKey={(entry) => entry.seq}
                columns={[
                  { title: "When", width: 200, cell: (entry) => <Timestamp at={entry.at} zone={zone} /> },
                  { title: "What", cell: (entry) => <What entry={entry} onOpen={() => setOpened(entry)} /> },
                  { title: "Who", cell: (entry) => entry.actor.name },
                  !filter.participant_id && {
                    title: "Participant",
                    cell: ({ participant_id: id, participant_code: code }) =>
                      id && code ? <ParticipantLink id={id} code={code} /> : "–",
                  },
                ]}
              />
            )}
            <Paging of={entries} onChange={setPage} />
          </>
        )}
      </Loaded>
      {opened && <EntryDrawer entry={opened} zone={zone} onClose={() => setOpened(undefined)} />}
    </Card>
  );
}

function What({ entry, onOpen }: { entry: Entry; onOpen: () => void }) {
  return (
    <>
      <Anchor component="button" fz="inherit" ta="left" fw={500} onClick={onOpen}>
        {entry.summary}
      </Anchor>
      {entry.reason && (
        <Text size="xs" c="dimmed" lineClamp={2}>
          Reason: {entry.reason}
        </Text>
      )}
    </>
  );
}
