import { Group, Text } from "@mantine/core";
import { AdherenceBar, percent } from "../adherence/AdherenceBar";
import { isBelow } from "../adherence/AdherenceFigure";
import { useStudy } from "../study/useStudy";
import { type Column, DataTable } from "../ui/DataTable";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { TextLink } from "../ui/TextLink";
import { type Figure, FigureLink, type Overview } from "./figure";

function figures<Row extends { name: string }>(
  title: string,
  of: (row: Row) => Figure | null | undefined,
): Column<Row> {
  return {
    title,
    align: "right",
    cell: (row) => {
      const figure = of(row);
      return figure ? <FigureLink figure={figure} label={`${title.toLowerCase()}: ${row.name}`} /> : "–";
    },
  };
}

export function SitesCompared({ sites }: Pick<Overview, "sites">) {
  const study = useStudy();
  type Site = Overview["sites"][number];
  const threshold = study.adherence_threshold_percent;
  return (
    <Section title="Sites compared">
      <DataTable
        label="Sites compared"
        rows={sites}
        rowKey={({ site_id }) => site_id}
        columns={[
          {
            title: "Site",
            cell: ({ site_id, name, totals }) => (
              <Group gap="xs">
                <TextLink to={study.url(`overview?site=${site_id}`)} fw={600}>
                  {name}
                </TextLink>
                {isBelow(totals.completion.adherence, threshold) && <Tag tone="bad">Below {threshold}%</Tag>}
              </Group>
            ),
          },
          figures<Site>("Enrolled", ({ totals }) => totals.enrolled),
          { title: "Completion", width: "22%", cell: ({ totals }) => <Rate completion={totals.completion} /> },
          figures<Site>("Missed", ({ totals }) => totals.completion.missed),
          figures<Site>("Overdue", ({ totals }) => totals.overdue),
          figures<Site>("Upcoming", ({ totals }) => totals.upcoming),
          sites.some(({ totals }) => totals.flagged) && figures<Site>("Flagged", ({ totals }) => totals.flagged),
          sites.some(({ totals }) => totals.failed_syncs) &&
            figures<Site>("Failed syncs", ({ totals }) => totals.failed_syncs),
        ]}
      />
    </Section>
  );
}

export function VisitCompletion({ visits }: Pick<Overview, "visits">) {
  type Visit = Overview["visits"][number];
  return (
    <Section title="Completion by visit" description="Required windows that have opened">
      {visits.length === 0 ? (
        <Text size="sm" c="dimmed">
          No window has opened yet.
        </Text>
      ) : (
        <DataTable
          label="Completion by visit"
          rows={visits}
          rowKey={({ event_code }) => event_code}
          columns={[
            { title: "Visit", cell: ({ name }) => name },
            { title: "Rate", cell: ({ completion }) => <Rate completion={completion} /> },
            figures<Visit>("Done", ({ completion }) => completion.completed),
            figures<Visit>("Missed", ({ completion }) => completion.missed),
            figures<Visit>("Open", ({ completion }) => completion.open),
          ]}
        />
      )}
    </Section>
  );
}

function Rate({ completion: { adherence, offered } }: Pick<Overview["totals"], "completion">) {
  return (
    <div className="rate">
      <FigureLink figure={offered} label="offered">
        {percent(adherence)}
      </FigureLink>
      <AdherenceBar adherence={adherence} />
    </div>
  );
}
