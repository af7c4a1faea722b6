import { Card, NativeSelect, Stack } from "@mantine/core";
import { IconRoute } from "@tabler/icons-react";
import { useMemo } from "react";
import { api, type Schemas } from "../api/client";
import { useRowsUrl } from "../overview/figure";
import { SiteFilter } from "../study/SiteFilter";
import { useStudy } from "../study/useStudy";
import { CountLink } from "../ui/CountLink";
import { type Column, DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Section } from "../ui/Section";
import { TextLink } from "../ui/TextLink";
import { useFilters } from "../ui/useFilters";
import { count, plural } from "../ui/words";
import { AtStep } from "./AtStep";
import type { Paint } from "./PaintedDiagram";
import { LIVE, VersionDiagram } from "./VersionDiagram";

type Headcount = Schemas["LiveviewHeadcountsHeadcount"];
type Step = Headcount["steps"][number];

const LEGEND = { here: "Participants are here: they have reached the step and not left it" };

export function LiveViewPage() {
  const study = useStudy();
  const filters = useFilters();
  const query = { site_id: filters.get("site"), version_id: filters.get("version") };
  const counts = api.useQuery("get", "/api/studies/{studyId}/positions", { params: { path: study.path, query } }, LIVE);
  return (
    <>
      <PageHeader title="Live view" description="Where the participants at your sites are in the schedule.">
        <SiteFilter needs="view_participants" />
      </PageHeader>
      <Loaded query={counts}>{(found) => <Counts of={found} />}</Loaded>
    </>
  );
}

function Counts({ of }: { of: Headcount }) {
  const { versions, steps } = of;
  const filters = useFilters();
  const rowsUrl = useRowsUrl();
  const paints = useMemo(
    () =>
      steps
        .filter(({ here }) => here > 0)
        .map(({ element, here }): Paint => ({ element, shade: "here", badge: { text: count(here), tone: "info" } })),
    [steps],
  );
  const version = versions.find(({ id }) => id === of.version_id);
  if (!version) {
    return (
      <Card>
        <Empty title="Nobody follows a schedule yet" icon={IconRoute}>
          Participants show here once they are enrolled and a schedule is published.
        </Empty>
      </Card>
    );
  }
  const site_id = filters.get("site");
  const opened = steps.find(({ element }) => element === filters.get("step"));
  const windowCount = (title: string, show: "open" | "completed" | "missed"): Column<Step> => ({
    title,
    align: "right",
    cell: ({ name, windows }) => {
      if (!windows) return "–";
      const filter = { show, visit: windows.event_code, version_id: version.id, ...(site_id && { site_id }) };
      return <CountLink value={windows[show]} to={rowsUrl({ list: "windows", filter })} label={`${show}: ${name}`} />;
    },
  });
  return (
    <Section
      title={`Schedule version ${version.number}`}
      description={
        <>
          <TextLink
            className="figure-link"
            to={rowsUrl({ list: "participants", filter: { version_id: version.id, ...(site_id && { site_id }) } })}
          >
            {plural(version.participants, "participant")}
          </TextLink>
          . Someone on parallel paths counts on each.
        </>
      }
      actions={
        versions.length > 1 && (
          <NativeSelect
            aria-label="Schedule version"
            value={version.id}
            onChange={(event) => filters.set("version", event.currentTarget.value)}
            data={versions.map(({ id, number, participants }) => ({
              value: id,
              label: `Version ${number}: ${plural(participants, "participant")}`,
            }))}
          />
        )
      }
    >
      <Stack>
        <VersionDiagram id={version.id} paints={paints} legend={LEGEND} />
        <DataTable
          label="Participants at each step"
          rows={steps}
          rowKey={({ element }) => element}
          columns={[
            { title: "Step", cell: ({ name }) => name },
            {
              title: "Participants here",
              align: "right",
              cell: ({ element, name, here }) => (
                <CountLink
                  value={here}
                  to={`?${new URLSearchParams({ ...(site_id && { site: site_id }), version: version.id, step: element })}`}
                  label={`at ${name}`}
                />
              ),
            },
            windowCount("Windows open", "open"),
            windowCount("Completed", "completed"),
            windowCount("Missed", "missed"),
          ]}
        />
      </Stack>
      {opened && (
        <AtStep
          name={opened.name}
          query={{ site_id, version_id: version.id, element: opened.element }}
          onClose={() => filters.put("step", null)}
        />
      )}
    </Section>
  );
}
