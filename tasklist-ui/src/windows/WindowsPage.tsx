import { Card, Group, Select, Text } from "@mantine/core";
import { IconCalendarEvent } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import { api, type Schemas } from "../api/client";
import { STATES } from "../calendar/windows";
import { ExportMenu } from "../exports/ExportMenu";
import { LISTED_WINDOWS } from "../exports/exports";
import { ParticipantLink } from "../participants/participant";
import { SiteFilter } from "../study/SiteFilter";
import { ArmFilter, VisitFilter } from "../study/StudyFilters";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { DaysFilter, LinkedFilter } from "../ui/Filters";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Paging } from "../ui/Paging";
import { SearchInput } from "../ui/SearchInput";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { type Sorting, useSorting } from "../ui/useSorting";
import { plural } from "../ui/words";

const GROUPS = {
  open: ["Open", "that can be done now"],
  overdue: ["Overdue", "still open after the schedule called in the coordinator"],
  closing: ["Closing soon", "closing within 24 hours"],
  upcoming: ["Upcoming", "opening in the next 7 days"],
  completed: ["Completed", "completed"],
  missed: ["Missed", "missed, left unfinished or declined"],
  offered: ["All so far", "offered so far"],
} as const;

export function WindowsPage() {
  const study = useStudy();
  const filters = useFilters();
  const show = filters.oneOf("show", GROUPS) ?? "open";
  const inTime = ["completed", "missed", "offered"].includes(show) ? "desc" : "asc";
  const sorting = useSorting(
    { participant: "asc", visit: "asc", opens: inTime, closes: inTime },
    show === "upcoming" || inTime === "desc" ? "opens" : "closes",
  );
  const chosen = {
    site_id: filters.get("site"),
    ...filters.pick("participant", "participant_id", "version_id", "arm", "visit", "from", "to"),
    has_arm: filters.flag("has_arm"),
    counted: filters.get("counted") === "true" || undefined,
  };
  const { sort, order } = sorting;
  const windows = api.useQuery(
    "get",
    "/api/studies/{studyId}/windows",
    { params: { path: study.path, query: { ...chosen, show, sort, order, page: filters.page } } },
    { placeholderData: keepPreviousData },
  );
  return (
    <>
      <PageHeader
        title="Windows"
        description={
          windows.data && !windows.isPlaceholderData
            ? `${plural(windows.data.total, "window")} ${GROUPS[show][1]}`
            : "\u00a0"
        }
      >
        <ExportMenu kinds={[LISTED_WINDOWS]} filter={{ ...chosen, show }} />
      </PageHeader>
      <Group gap="xs" mb="md">
        <Select
          aria-label="Show"
          w={150}
          allowDeselect={false}
          data={Object.entries(GROUPS).map(([value, [label]]) => ({ value, label }))}
          value={show}
          onChange={(value) => filters.setAll({ show: value, sort: null, order: null })}
        />
        <SearchInput
          label="Participant code"
          w={180}
          value={chosen.participant}
          onSearch={(text) => filters.set("participant", text)}
        />
        <SiteFilter needs="view_participants" />
        <ArmFilter />
        <VisitFilter />
        <DaysFilter verb="Opens" />
        <LinkedFilter name="participant_id">One participant</LinkedFilter>
        <LinkedFilter name="version_id">One schedule version</LinkedFilter>
        <LinkedFilter name="has_arm">{chosen.has_arm ? "In an arm" : "No arm"}</LinkedFilter>
        <LinkedFilter name="counted">Counted in adherence</LinkedFilter>
      </Group>
      <Card padding={0}>
        <Loaded query={windows}>
          {(page) =>
            page.total === 0 ? (
              <Empty title="No such window" icon={IconCalendarEvent}>
                {Object.values(chosen).some((value) => value !== undefined)
                  ? "Try fewer filters."
                  : "A window is one participant's chance to do one visit."}
              </Empty>
            ) : (
              <>
                <WindowTable windows={page.items} sorting={sorting} />
                <Paging of={page} onChange={filters.setPage} />
              </>
            )
          }
        </Loaded>
      </Card>
    </>
  );
}

function WindowTable({ windows, sorting }: { windows: Schemas["PortalWindowListRow"][]; sorting: Sorting }) {
  const study = useStudy();
  return (
    <DataTable
      label="Windows"
      rows={windows}
      rowKey={({ id }) => id}
      sorting={sorting}
      columns={[
        {
          title: "Participant",
          sort: "participant",
          cell: (row) => (
            <>
              <ParticipantLink id={row.participant_id} code={row.participant_code} />
              <Text size="xs" c="dimmed">
                {study.site(row.site_id)?.name}
              </Text>
            </>
          ),
        },
        {
          title: "Visit",
          sort: "visit",
          cell: ({ name, counted }) => (
            <>
              {name}
              {!counted && (
                <Text size="xs" c="dimmed">
                  Not counted in adherence
                </Text>
              )}
            </>
          ),
        },
        { title: "Opens", sort: "opens", cell: (row) => <Timestamp at={row.opens_at} zone={row.timezone} /> },
        { title: "Closes", sort: "closes", cell: (row) => <Timestamp at={row.closes_at} zone={row.timezone} /> },
        {
          title: "State",
          cell: ({ state, overdue }) => (
            <Group gap={4}>
              <Tag tone={STATES[state].tone} icon={STATES[state].icon}>
                {STATES[state].label}
              </Tag>
              {overdue && <Tag tone="bad">Overdue</Tag>}
            </Group>
          ),
        },
      ]}
    />
  );
}
