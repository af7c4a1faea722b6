import { Button, Card, SimpleGrid, Stack, Text } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import { Link } from "react-router";
import { api } from "../api/client";
import { FLAGS } from "../sessions/session";
import { SiteFilter } from "../study/SiteFilter";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Section } from "../ui/Section";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { SitesCompared, VisitCompletion } from "./Comparisons";
import { FigureLink, type Overview } from "./figure";
import { Headlines } from "./Headlines";
import { IntervalBars } from "./IntervalBars";
import { intervalUnit } from "./intervals";
import "./overview.css";

export function OverviewPage() {
  const study = useStudy();
  const site_id = useFilters().get("site");
  const overview = api.useQuery(
    "get",
    "/api/studies/{studyId}/overview",
    { params: { path: study.path, query: { site_id } } },
    { placeholderData: keepPreviousData },
  );
  const { at, sites = [] } = overview.data ?? {};
  const whole = !site_id && study.can("view_participants", null);
  return (
    <>
      <PageHeader
        title="Overview"
        description={
          at && (
            <>
              {whole ? "The whole study" : sites.map(({ name }) => name).join(", ") || "No site"}, as of{" "}
              <Timestamp at={at} />
            </>
          )
        }
      >
        <SiteFilter needs="view_participants" />
      </PageHeader>
      <Loaded query={overview}>
        {(found) => (found.totals.enrolled.count > 0 ? <Figures overview={found} site={site_id} /> : <Nobody />)}
      </Loaded>
    </>
  );
}

function Nobody() {
  const study = useStudy();
  const [page, label] =
    study.status === "draft" ? ["design", "Go to the design"] : ["participants", "Go to participants"];
  return (
    <Card>
      <Empty
        title="Nobody is enrolled yet"
        icon={IconUsers}
        action={
          <Button component={Link} to={study.url(page)} variant="default">
            {label}
          </Button>
        }
      >
        Enrolment, completion and data quality show here from the first participant on.
      </Empty>
    </Card>
  );
}

function Figures({ overview, site }: { overview: Overview; site: string | undefined }) {
  const { totals, sites, visits, enrolment, activity, flags } = overview;
  return (
    <Stack>
      <Headlines totals={totals} site={site} />
      {sites.length > 1 && <SitesCompared sites={sites} />}
      <SimpleGrid cols={{ base: 1, lg: 2 }}>
        <Section title="Enrolment" description={`New participants by ${intervalUnit(enrolment[0])}`}>
          <IntervalBars intervals={enrolment} noun="participant" />
        </Section>
        {totals.sessions && (
          <Section title="Activity" description="Sessions by day, in each participant's own zone">
            <IntervalBars intervals={activity} noun="session" />
          </Section>
        )}
        <VisitCompletion visits={visits} />
        {totals.sessions && <QualityFlags flags={flags} />}
      </SimpleGrid>
    </Stack>
  );
}

function QualityFlags({ flags }: Pick<Overview, "flags">) {
  return (
    <Section title="Quality flags" description="A session can have several">
      {flags.length === 0 ? (
        <Text size="sm" c="dimmed">
          No session is flagged.
        </Text>
      ) : (
        <DataTable
          label="Quality flags"
          rows={flags}
          rowKey={({ flag }) => flag}
          columns={[
            {
              title: "Flag",
              cell: ({ flag }) => (
                <>
                  {FLAGS[flag][0]}
                  <Text size="xs" c="dimmed">
                    {FLAGS[flag][1]}
                  </Text>
                </>
              ),
            },
            {
              title: "Sessions",
              align: "right",
              cell: ({ flag, sessions }) => <FigureLink figure={sessions} label={`flagged: ${FLAGS[flag][0]}`} />,
            },
          ]}
        />
      )}
    </Section>
  );
}
