import { Card, NativeSelect, Stack } from "@mantine/core";
import { IconRoute } from "@tabler/icons-react";
import { useMemo } from "react";
import { api, type Schemas } from "../api/client";
import { SiteFilter } from "../study/SiteFilter";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Section } from "../ui/Section";
import { useFilters } from "../ui/useFilters";
import { count, plural } from "../ui/words";
import type { Paint } from "./PaintedDiagram";
import { LIVE, VersionDiagram } from "./VersionDiagram";

type Headcount = Schemas["LiveviewHeadcountsHeadcount"];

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
      <Loaded query={counts}>{(found) => <Counts of={found} onVersion={(id) => filters.set("version", id)} />}</Loaded>
    </>
  );
}

function Counts({ of, onVersion }: { of: Headcount; onVersion: (id: string) => void }) {
  const { versions, steps } = of;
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
  return (
    <Section
      title={`Schedule version ${version.number}`}
      description={`${plural(version.participants, "participant")}. Someone on parallel paths counts on each.`}
      actions={
        versions.length > 1 && (
          <NativeSelect
            aria-label="Schedule version"
            value={version.id}
            onChange={(event) => onVersion(event.currentTarget.value)}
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
            { title: "Participants here", align: "right", cell: ({ here }) => count(here) },
            { title: "Windows open", align: "right", cell: ({ windows }) => (windows ? count(windows.open) : "–") },
            { title: "Completed", align: "right", cell: ({ windows }) => (windows ? count(windows.completed) : "–") },
            { title: "Missed", align: "right", cell: ({ windows }) => (windows ? count(windows.missed) : "–") },
          ]}
        />
      </Stack>
    </Section>
  );
}
