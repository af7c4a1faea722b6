import { Button, Card, Select, SimpleGrid, Stack } from "@mantine/core";
import { IconPlugOff, IconRefresh } from "@tabler/icons-react";
import { api } from "../api/client";
import { ParticipantLink } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Section } from "../ui/Section";
import { formatTime } from "../ui/time";
import { useFilters } from "../ui/useFilters";
import { Differences } from "./Differences";
import { OnlyInRedcap } from "./OnlyInRedcap";
import { Totals } from "./Totals";

/** The connected sites that the signed-in person may compare. */
export function useRedcapSites() {
  return api.useQuery("get", "/api/studies/{studyId}/redcap/sites", { params: { path: useStudy().path } });
}

/** For coordinators, who come from the list of participants. */
export function ReconcilePage() {
  return (
    <>
      <PageHeader title="Participants in REDCap" description="Enrol people from their records, and see what differs." />
      <Reconcile />
    </>
  );
}

export function Reconcile() {
  const study = useStudy();
  const filters = useFilters();
  return (
    <Loaded query={useRedcapSites()}>
      {(ids) => {
        const sites = study.sites.filter(({ id }) => ids.includes(id));
        const site = sites.find(({ id }) => id === filters.get("site")) ?? sites[0];
        return site ? (
          <Report
            key={site.id}
            siteId={site.id}
            sites={sites.map(({ id, name }) => ({ value: id, label: name }))}
            onSite={(id) => filters.set("site", id)}
          />
        ) : (
          <Card>
            <Empty icon={IconPlugOff} title="No site of yours is connected to REDCap">
              A data manager for the whole study connects sites under Integrations.
            </Empty>
          </Card>
        );
      }}
    </Loaded>
  );
}

interface ReportProps {
  siteId: string;
  sites: { value: string; label: string }[];
  onSite: (id: string | null) => void;
}

function Report({ siteId, sites, onSite }: ReportProps) {
  const study = useStudy();
  const report = api.useQuery(
    "post",
    "/api/studies/{studyId}/sites/{siteId}/redcap/reconciliation",
    { params: { path: { ...study.path, siteId } } },
    { refetchOnWindowFocus: false, refetchOnReconnect: false },
  );
  const found = report.data;
  return (
    <Stack gap="lg">
      <Section
        title="Comparison with REDCap"
        description={
          found ? `As of ${formatTime(found.at)}. Comparing changes nothing.` : "Reading the project’s records."
        }
        actions={
          <>
            {sites.length > 1 && (
              <Select aria-label="Site" w={170} allowDeselect={false} data={sites} value={siteId} onChange={onSite} />
            )}
            <Button
              variant="default"
              leftSection={<IconRefresh size={16} aria-hidden />}
              loading={report.isFetching}
              onClick={() => report.refetch()}
            >
              Compare again
            </Button>
          </>
        }
      >
        <Loaded query={report}>{(loaded) => <Totals of={loaded} siteId={siteId} />}</Loaded>
      </Section>
      {found && found.only_there.length > 0 && <OnlyInRedcap siteId={siteId} records={found.only_there} />}
      {found && found.differences.length > 0 && <Differences siteId={siteId} differences={found.differences} />}
      {found && found.only_here.length > 0 && (
        <Section title="Only in Studyloom" description="REDCap has no record with these codes for this site.">
          <SimpleGrid cols={{ base: 3, sm: 6 }} spacing="xs" fz="sm">
            {found.only_here.map(({ participant_id, code }) => (
              <ParticipantLink key={code} id={participant_id} code={code} />
            ))}
          </SimpleGrid>
        </Section>
      )}
    </Stack>
  );
}
