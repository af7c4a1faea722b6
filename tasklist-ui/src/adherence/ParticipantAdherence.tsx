import { Checkbox, Group } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Link } from "react-router";
import { allPages } from "../api/allPages";
import { api, http } from "../api/client";
import { DayMark, describeTally, MarkLegend } from "../calendar/DayMark";
import { addDays } from "../calendar/month";
import { useNow } from "../demo/useDemo";
import { ParticipantLink, ParticipantStatus } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { browserZone, formatDate, localDate } from "../ui/time";
import { useFilters } from "../ui/useFilters";
import { percent } from "./AdherenceBar";
import { CompletedLink, useCountedUrl } from "./CompletedLink";

const DAYS = 21;

export function ParticipantAdherence() {
  const study = useStudy();
  const filters = useFilters();
  const below = filters.get("below") !== undefined;
  const found = api.useQuery(
    "get",
    "/api/studies/{studyId}/adherence/participants",
    {
      params: {
        path: study.path,
        query: { site_id: filters.get("site"), below_threshold: below, page: filters.page, size: 15 },
      },
    },
    { placeholderData: keepPreviousData },
  );
  const now = useNow();
  // Today is the latest date at any site, so that no site's newest day falls off the end.
  const today =
    [browserZone, ...study.sites.map(({ timezone }) => timezone)]
      .map((zone) => localDate(now, zone))
      .sort()
      .at(-1) ?? "";
  const dates = Array.from({ length: DAYS }, (_, day) => addDays(today, day + 1 - DAYS));
  const threshold = study.adherence_threshold_percent;

  return (
    <Section
      title="By participant"
      description={`Each day up to ${formatDate(today, "UTC")} shows what became of the windows that opened on it.`}
      actions={
        <Checkbox
          label={`Below ${threshold}% only`}
          checked={below}
          onChange={() => filters.set("below", below ? null : "yes")}
        />
      }
    >
      <Loaded query={found}>
        {(page) =>
          page.total === 0 ? (
            <Empty title={below ? `Nobody is below ${threshold}%` : "Nobody is enrolled yet"} icon={IconUsers} />
          ) : (
            <>
              <MarkLegend without="upcoming" />
              <DataTable
                label="Adherence by participant"
                rows={page.items}
                rowKey={(row) => row.participant_id}
                columns={[
                  {
                    title: "Participant",
                    cell: (row) => (
                      <Group gap="xs">
                        <ParticipantLink id={row.participant_id} code={row.code} />
                        {row.status !== "active" && <ParticipantStatus status={row.status} />}
                      </Group>
                    ),
                  },
                  { title: "Site", cell: (row) => study.site(row.site_id)?.name },
                  {
                    title: "Completed",
                    align: "right",
                    cell: ({ adherence, participant_id }) => (
                      <CompletedLink adherence={adherence} filter={{ participant_id }} />
                    ),
                  },
                  {
                    title: "Rate",
                    align: "right",
                    cell: (row) =>
                      row.below_threshold ? (
                        <Tag tone="bad">{percent(row.adherence)}, low</Tag>
                      ) : (
                        <b>{percent(row.adherence)}</b>
                      ),
                  },
                  {
                    title: "Days",
                    heading: <DayNumbers dates={dates} />,
                    width: 1,
                    cell: (row) => <HeatRow id={row.participant_id} dates={dates} />,
                  },
                ]}
              />
              <Paging of={page} onChange={filters.setPage} />
            </>
          )
        }
      </Loaded>
    </Section>
  );
}

function DayNumbers({ dates }: { dates: string[] }) {
  return (
    <div className="heat-row">
      {dates.map((date) => (
        <span key={date}>{Number(date.slice(8))}</span>
      ))}
    </div>
  );
}

function HeatRow({ id, dates }: { id: string; dates: string[] }) {
  const url = useCountedUrl();
  const days = useQuery({
    queryKey: ["adherence-days", id],
    queryFn: () =>
      allPages((query) => http.GET("/api/participants/{id}/adherence/days", { params: { path: { id }, query } })),
  });
  if (!days.data) {
    return days.error ? "Could not be loaded" : null;
  }
  const cells = dates.map((date) => {
    const adherence = days.data.find((day) => day.date === date)?.adherence;
    const tally = {
      completed: adherence?.compliant ?? 0,
      missed: adherence?.noncompliant ?? 0,
      open: adherence?.unknown ?? 0,
      upcoming: 0,
    };
    return {
      date,
      tally,
      offered: Boolean(adherence?.offered),
      words: `${formatDate(date, "UTC")}: ${describeTally(tally)}`,
    };
  });
  const spoken = cells.filter(({ offered }) => offered).map(({ words }) => words);
  return (
    <Link
      to={url({ participant_id: id, from: dates[0] ?? "", to: dates.at(-1) ?? "" })}
      className="heat-row"
      aria-label={spoken.join("; ") || "No window opened on these days"}
    >
      {cells.map(({ date, tally, words }) => (
        <span key={date} title={words}>
          <DayMark tally={tally} />
        </span>
      ))}
    </Link>
  );
}
