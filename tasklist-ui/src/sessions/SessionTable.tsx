import { Anchor, Group } from "@mantine/core";
import { ParticipantLink } from "../participants/participant";
import { DataTable } from "../ui/DataTable";
import { Paging } from "../ui/Paging";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { KeyScores } from "./KeyScores";
import { SessionStatus } from "./SessionDrawer";
import { FLAGS, type Session } from "./session";

interface Props {
  found: { items: Session[]; page: number; size: number; total: number };
  withParticipant: boolean;
}

export function SessionTable({ found, withParticipant }: Props) {
  const filters = useFilters();
  return (
    <>
      <DataTable
        label="Sessions"
        rows={found.items}
        rowKey={(session) => session.id}
        columns={[
          withParticipant && {
            title: "Participant",
            cell: (session) => <ParticipantLink id={session.participant_id} code={session.participant_code} />,
          },
          {
            title: "Visit",
            cell: (session) => (
              <Anchor component="button" fz="inherit" ta="left" onClick={() => filters.put("session", session.id)}>
                {session.visit_name ?? "Unknown visit"}
              </Anchor>
            ),
          },
          { title: "Started", cell: (session) => <Timestamp at={session.started_at} zone={session.timezone} /> },
          { title: "Status", cell: (session) => <SessionStatus session={session} /> },
          { title: "Scores", cell: (session) => <KeyScores instruments={session.instruments} /> },
          {
            title: "Flags",
            cell: (session) => (
              <Group gap={4}>
                {session.flags.map((flag) => (
                  <Tag key={flag} tone="warning">
                    {FLAGS[flag][0]}
                  </Tag>
                ))}
              </Group>
            ),
          },
        ]}
      />
      <Paging of={found} onChange={filters.setPage} />
    </>
  );
}
