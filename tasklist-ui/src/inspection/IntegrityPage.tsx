import { Alert, Button, Stack, Text } from "@mantine/core";
import { bodyOf, http, type Schemas } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Facts } from "../ui/Facts";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Section } from "../ui/Section";
import { TextLink } from "../ui/TextLink";
import { formatTime } from "../ui/time";
import { count, inWords, plural } from "../ui/words";
import { ChainFacts, useChainStatus } from "./ChainStatus";
import { TrailDownload } from "./TrailDownload";

type Report = Schemas["InspectionIntegrityCheckIntegrityReport"];

const KINDS: Record<string, string> = {
  answers: "Sets of answers",
  scores: "Sets of scores",
  session: "Sessions",
  signature: "Signatures",
  trials: "Trials",
};

export function IntegrityPage() {
  const { id, path } = useStudy();
  const check = useAction(() => bodyOf(http.POST("/api/studies/{studyId}/integrity-checks", { params: { path } })));
  return (
    <>
      <PageHeader
        title="Integrity"
        description="Whether the trail, and the records it describes, are as they were written."
      />
      <Stack>
        <Section title="The trail" description="New entries are verified as they arrive, and all of them once a day.">
          <Loaded query={useChainStatus()}>{(status) => <ChainFacts status={status} />}</Loaded>
        </Section>
        <Section
          title="The records"
          description="Compares the stored answers, trials, scores, addenda, locks and signatures at your sites with the trail."
          actions={
            <Button loading={check.isPending} onClick={() => check.mutate()}>
              Check now
            </Button>
          }
        >
          {check.data ? (
            <Outcome report={check.data} />
          ) : (
            <Text size="sm" role="status">
              {check.isPending
                ? "Checking. A large study takes some minutes."
                : "The check changes nothing, and its result is recorded in the trail."}
            </Text>
          )}
        </Section>
        <TrailDownload
          href={`/api/studies/${id}/trail/export`}
          holds="It holds the entries of this study that you may read."
        />
      </Stack>
    </>
  );
}

function Outcome({ report }: { report: Report }) {
  const { url } = useStudy();
  const counts = Object.entries(report.checked).map(([kind, number]) => [KINDS[kind] ?? inWords(kind), count(number)]);
  const failure =
    report.discrepancy_count > 0 ? `${plural(report.discrepancy_count, "difference")} found` : "The trail is broken";
  return (
    <Stack>
      <Alert color={report.intact ? undefined : "red"} title={report.intact ? "Everything matches" : failure}>
        Checked {formatTime(report.checked_at)}.{counts.length === 0 && " There are no records yet."}
        {report.discrepancy_count > report.discrepancies.length &&
          ` The first ${report.discrepancies.length} are listed.`}
      </Alert>
      {counts.length > 0 && <Facts columns={3} of={Object.fromEntries(counts)} />}
      {report.discrepancies.length > 0 && (
        <DataTable
          label="Differences"
          rows={report.discrepancies}
          rowKey={({ record_id, message }) => record_id + message}
          columns={[
            {
              title: "Participant",
              cell: ({ participant_id, participant_code }) =>
                participant_id ? (
                  <TextLink fz="sm" to={url(`participants/${participant_id}/history`)}>
                    {participant_code ?? "Unknown"}
                  </TextLink>
                ) : (
                  "–"
                ),
            },
            { title: "What differs", cell: ({ message }) => message },
          ]}
        />
      )}
    </Stack>
  );
}
