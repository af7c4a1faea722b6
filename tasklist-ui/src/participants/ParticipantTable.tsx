import { Text } from "@mantine/core";
import { percent } from "../adherence/AdherenceBar";
import { isBelow } from "../adherence/AdherenceFigure";
import { CompletedLink } from "../adherence/CompletedLink";
import type { Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Tag } from "../ui/Tag";
import { formatDate, formatTime } from "../ui/time";
import type { Sorting } from "../ui/useSorting";
import { ParticipantLink, ParticipantStatus } from "./participant";

type Row = Schemas["PortalParticipantListRow"];

export function ParticipantTable({ participants, sorting }: { participants: Row[]; sorting: Sorting }) {
  const study = useStudy();
  return (
    <DataTable
      label="Participants"
      rows={participants}
      rowKey={({ id }) => id}
      sorting={sorting}
      columns={[
        { title: "Code", sort: "code", cell: ({ id, code }) => <ParticipantLink id={id} code={code} /> },
        { title: "Status", sort: "status", cell: ({ status }) => <ParticipantStatus status={status} /> },
        { title: "Site", sort: "site", cell: ({ site_id }) => study.site(site_id)?.name },
        study.arms.length > 0 && { title: "Arm", sort: "arm", cell: ({ arm }) => arm ?? "–" },
        { title: "Enrolled", sort: "enrolled", cell: (row) => <Day at={row.enrolled_at} zone={row.timezone} /> },
        {
          title: "Adherence",
          sort: "adherence",
          cell: ({ id, adherence }) => (
            <>
              {isBelow(adherence, study.adherence_threshold_percent) ? (
                <Tag tone="bad">{percent(adherence)}, low</Tag>
              ) : (
                percent(adherence)
              )}
              <Text size="xs">
                {adherence.offered > 0 && <CompletedLink adherence={adherence} filter={{ participant_id: id }} />}
              </Text>
            </>
          ),
        },
        {
          title: "Last visit",
          sort: "last_completed",
          cell: (row) => (row.last_completed_at ? <Day at={row.last_completed_at} zone={row.timezone} /> : "–"),
        },
        { title: "Next", cell: (row) => <Next row={row} /> },
      ]}
    />
  );
}

/** The participant's own date. */
function Day({ at, zone }: { at: string | number; zone: string }) {
  return (
    <time dateTime={new Date(at).toISOString()} title={formatTime(at, zone)} style={{ whiteSpace: "nowrap" }}>
      {formatDate(at, zone)}
    </time>
  );
}

function Next({ row: { next_window: next, timezone } }: { row: Row }) {
  return next ? (
    <>
      {next.name}
      <Text size="xs" c="dimmed">
        {next.open ? "Open until " : "Opens "}
        <Day at={next.open ? Date.parse(next.closes_at) - 1 : next.opens_at} zone={timezone} />
      </Text>
    </>
  ) : (
    "–"
  );
}
