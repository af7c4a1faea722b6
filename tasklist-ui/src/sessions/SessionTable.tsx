import { Group } from "@mantine/core";
import { ParticipantLink } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Paging } from "../ui/Paging";
import { Tag } from "../ui/Tag";
import { TextLink } from "../ui/TextLink";
import { Timestamp } from "../ui/Timestamp";
import { formatDuration } from "../ui/time";
import { useFilters } from "../ui/useFilters";
import type { Sorting } from "../ui/useSorting";
import { KeyScores } from "./KeyScores";
import type { ScoreChoice } from "./SessionFilters";
import { SessionStatus } from "./SessionStatus";
import { FLAGS, formatScore, type Session } from "./session";

interface Props {
  found: { items: Session[]; page: number; size: number; total: number };
  withParticipant: boolean;
  sorting?: Sorting;
  /** Shown in place of the main scores. */
  score?: ScoreChoice;
}

export function SessionTable({ found, withParticipant, sorting, score }: Props) {
  const study = useStudy();
  const filters = useFilters();
  return (
    <>
      <DataTable
        label="Sessions"
        rows={found.items}
        rowKey={(session) => session.id}
        sorting={sorting}
        columns={[
          withParticipant && {
            title: "Participant",
            sort: "participant",
            cell: (session) => <ParticipantLink id={session.participant_id} code={session.participant_code} />,
          },
          {
            title: "Visit",
            sort: "visit",
            cell: (session) => (
              <TextLink to={study.url(`sessions/${session.id}`)}>{session.visit_name ?? "Unknown visit"}</TextLink>
            ),
          },
          {
            title: "Started",
            sort: "started",
            cell: (session) => <Timestamp at={session.started_at} zone={session.timezone} />,
          },
          {
            title: "Duration",
            sort: "duration",
            cell: ({ started_at, finished_at }) =>
              finished_at
                ? formatDuration(Date.parse(finished_at) - Date.parse(started_at)).replaceAll(" ", "\u00a0")
                : "–",
          },
          {
            title: "Status",
            sort: "status",
            cell: (session) => (
              <Group gap={4}>
                <SessionStatus session={session} />
                {session.flags.map((flag) => (
                  <Tag key={flag} tone="warning">
                    {FLAGS[flag][0]}
                  </Tag>
                ))}
              </Group>
            ),
          },
          score
            ? { title: score.label, sort: "score", align: "right", cell: (session) => scoreIn(session, score) }
            : { title: "Scores", cell: (session) => <KeyScores instruments={session.instruments} /> },
        ]}
      />
      <Paging of={found} onChange={filters.setPage} />
    </>
  );
}

function scoreIn({ instruments }: Session, { id }: ScoreChoice): string {
  const found = instruments.flatMap(({ key, scores }) => scores.filter(({ name }) => `${key}.${name}` === id))[0];
  return found ? formatScore(found) : "–";
}
