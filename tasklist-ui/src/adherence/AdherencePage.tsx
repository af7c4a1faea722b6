import { Grid, Stack, Text } from "@mantine/core";
import { keepPreviousData } from "@tanstack/react-query";
import { api } from "../api/client";
import { SiteFilter } from "../study/SiteFilter";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Section } from "../ui/Section";
import { useFilters } from "../ui/useFilters";
import { type Adherence, AdherenceBar, percent } from "./AdherenceBar";
import { AdherenceFigure } from "./AdherenceFigure";
import { CompletedLink } from "./CompletedLink";
import { ParticipantAdherence } from "./ParticipantAdherence";
import { WeeklyChart } from "./WeeklyChart";

export function AdherencePage() {
  const study = useStudy();
  const site_id = useFilters().get("site");
  const summary = api.useQuery(
    "get",
    "/api/studies/{studyId}/adherence",
    { params: { path: study.path, query: { site_id } } },
    { placeholderData: keepPreviousData },
  );
  const here: Record<string, string> = site_id ? { site_id } : {};
  const whole = !site_id && study.can("view_participants", null);
  return (
    <>
      <PageHeader
        title="Adherence"
        description="Completed windows, out of all that have been offered. Optional visits are not counted."
      >
        <SiteFilter needs="view_participants" />
      </PageHeader>
      <Loaded query={summary}>
        {({ study: overall, sites, arms, weeks, threshold_percent }) =>
          sites.length > 0 && (
            <Grid mb="md" align="stretch">
              <Grid.Col span={{ base: 12, md: 6 }}>
                <Stack h="100%">
                  <AdherenceFigure
                    title={whole ? "Whole study" : sites.map(({ name }) => name).join(", ")}
                    adherence={overall}
                    filter={here}
                  />
                  <Section title="By week">
                    {weeks.length > 0 ? (
                      <WeeklyChart weeks={weeks} threshold={threshold_percent} filter={here} />
                    ) : (
                      <Text size="sm" c="dimmed">
                        No window has opened yet.
                      </Text>
                    )}
                  </Section>
                </Stack>
              </Grid.Col>
              <Grid.Col span={{ base: 12, md: 6 }} display="grid">
                <Section title={study.arms.length > 0 ? "By site and arm" : "By site"}>
                  <Stack gap="xs">
                    <Breakdown
                      by="Site"
                      groups={sites.map((site) => ({ ...site, filter: { site_id: site.site_id } }))}
                    />
                    {study.arms.length > 0 && arms.length > 0 && (
                      <Breakdown
                        by="Arm"
                        groups={arms.map(({ arm, adherence }) => ({
                          name: arm ?? "No arm",
                          adherence,
                          filter: { ...here, ...(arm ? { arm } : { has_arm: "false" }) },
                        }))}
                      />
                    )}
                  </Stack>
                </Section>
              </Grid.Col>
            </Grid>
          )
        }
      </Loaded>
      <ParticipantAdherence />
    </>
  );
}

interface Group {
  name: string;
  adherence: Adherence;
  filter: Record<string, string>;
}

function Breakdown({ by, groups }: { by: string; groups: Group[] }) {
  return (
    <DataTable
      label={`Adherence by ${by.toLowerCase()}`}
      rows={groups}
      rowKey={({ name }) => name}
      columns={[
        { title: by, width: "28%", cell: ({ name }) => name },
        { title: "Windows", width: "36%", cell: ({ adherence }) => <AdherenceBar adherence={adherence} /> },
        {
          title: "Completed",
          align: "right",
          cell: (group) => <CompletedLink adherence={group.adherence} filter={group.filter} />,
        },
        { title: "Rate", align: "right", cell: ({ adherence }) => <b>{percent(adherence)}</b> },
      ]}
    />
  );
}
