import { SimpleGrid } from "@mantine/core";
import type { ReactNode } from "react";
import { percent } from "../adherence/AdherenceBar";
import { isBelow } from "../adherence/AdherenceFigure";
import { api } from "../api/client";
import { useStudy } from "../study/useStudy";
import type { Tone } from "../ui/Tag";
import { Tile } from "../ui/Tile";
import { count } from "../ui/words";
import { type Figure, FigureLink, type Overview, useRowsUrl } from "./figure";

export function Headlines({ totals, site }: { totals: Overview["totals"]; site: string | undefined }) {
  const study = useStudy();
  const url = useRowsUrl();
  const { completion, sessions, flagged, failed_syncs } = totals;
  const tile = (label: string, figure: Figure, note: ReactNode, tone?: Tone) => (
    <Tile label={label} value={count(figure.count)} to={url(figure)} tone={figure.count > 0 && tone}>
      {note}
    </Tile>
  );
  const parts = (figures: Record<string, Figure>) =>
    Object.entries(figures)
      .filter(([, figure], index) => index === 0 || figure.count > 0)
      .map(([word, figure], index) => (
        <span key={word}>
          {index > 0 && " · "}
          <FigureLink figure={figure} label={word}>
            {count(figure.count)}&nbsp;{word}
          </FigureLink>
        </span>
      ));
  return (
    <SimpleGrid cols={{ base: 2, sm: 4 }}>
      {tile(
        "Enrolled",
        totals.enrolled,
        parts({ active: totals.active, paused: totals.paused, withdrawn: totals.withdrawn }),
      )}
      <Tile
        label="Completion"
        value={percent(completion.adherence)}
        to={url(completion.offered)}
        tone={isBelow(completion.adherence, study.adherence_threshold_percent) && "warning"}
      >
        {parts({ completed: completion.completed, missed: completion.missed, open: completion.open })}
      </Tile>
      {tile("Overdue windows", totals.overdue, parts({ "closing within 24 hours": totals.closing }), "bad")}
      {tile("Upcoming windows", totals.upcoming, "Open in the next 7 days")}
      {sessions && tile("Sessions", sessions, "Finished or not")}
      {flagged && tile("Flagged sessions", flagged, "Worth a look before analysis", "warning")}
      {failed_syncs && tile("Failed syncs", failed_syncs, "To REDCap and other systems", "bad")}
      {study.can("work_tasks") && <MyTasks site={site} />}
    </SimpleGrid>
  );
}

function MyTasks({ site }: { site: string | undefined }) {
  const study = useStudy();
  const tasks = api.useQuery("get", "/api/studies/{studyId}/tasks", {
    params: { path: study.path, query: { mine: true, site_id: site, size: 1 } },
  });
  return (
    <Tile
      label="My tasks"
      value={tasks.data ? count(tasks.data.total) : "–"}
      to={study.url(site ? `tasks?site=${site}` : "tasks")}
    >
      {tasks.error ? "Could not be loaded" : "Yours, or your role's to claim"}
    </Tile>
  );
}
