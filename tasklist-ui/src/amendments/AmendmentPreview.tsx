import { Alert, Anchor, Button, Checkbox, Group, List, Stack, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconChecks } from "@tabler/icons-react";
import { useState } from "react";
import { api, bodyOf, http, type Schemas } from "../api/client";
import { ParticipantLink } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { ReasonInput } from "../ui/ReasonInput";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { useFilters } from "../ui/useFilters";
import { plural } from "../ui/words";
import { type Outcome, summarise, WindowChanges } from "./WindowChanges";

type Report = Schemas["CalendarAmendmentRoutesAmendmentReport"];

export function AmendmentPreview({ target, siteId }: { target: { id: string; version: number }; siteId?: string }) {
  const study = useStudy();
  const { page, setPage } = useFilters();
  const preview = api.useQuery("get", "/api/studies/{studyId}/amendments/preview", {
    params: { path: study.path, query: { version_id: target.id, site_id: siteId, page, size: 25 } },
  });
  const [ticked, setTicked] = useState<string[]>([]);
  const [shown, setShown] = useState<Outcome>();
  const [report, setReport] = useState<Report>();
  const [applying, { open, close }] = useDisclosure();

  const sites = study.sitesWhere("amend").filter(({ id }) => !siteId || id === siteId);
  const whom = ticked.length > 0 ? { participant_ids: ticked } : { site_ids: sites.map(({ id }) => id) };
  const number = plural(ticked.length || (preview.data?.total ?? 0), "participant");

  const who = ({ participant_id: id, code, obstacle }: Outcome) => (
    <Group gap="sm" wrap="nowrap">
      <Checkbox
        aria-label={`Choose ${code}`}
        disabled={Boolean(obstacle)}
        checked={ticked.includes(id)}
        onChange={() => setTicked(ticked.includes(id) ? ticked.filter((other) => other !== id) : [...ticked, id])}
      />
      <ParticipantLink id={id} code={code} />
    </Group>
  );

  return (
    <Stack>
      {report && <Result report={report} version={target.version} />}
      <Section
        title={`What version ${target.version} would change`}
        description="For everyone who is not on it yet. Tick participants to apply it to them alone."
        actions={study.live && Boolean(preview.data?.total) && <Button onClick={open}>Apply to {number}</Button>}
      >
        <Loaded query={preview}>
          {(found) =>
            found.total === 0 ? (
              <Empty title={`Everyone is on version ${target.version}`} icon={IconChecks}>
                To amend the protocol, publish a new version under Design, then come back here.
              </Empty>
            ) : (
              <>
                <DataTable
                  label="Participants to amend"
                  rows={found.items}
                  rowKey={(outcome) => outcome.participant_id}
                  columns={[
                    { title: "Participant", cell: who },
                    { title: "Site", cell: (outcome) => study.site(outcome.site_id)?.name },
                    {
                      title: "Now on",
                      cell: ({ from_version }) => (from_version ? `Version ${from_version}` : "No schedule"),
                    },
                    {
                      title: "Windows",
                      width: "50%",
                      cell: (outcome) => <Effect outcome={outcome} onOpen={() => setShown(outcome)} />,
                    },
                  ]}
                />
                <Paging of={found} onChange={setPage} />
              </>
            )
          }
        </Loaded>
      </Section>
      {shown && <WindowChanges outcome={shown} onClose={() => setShown(undefined)} />}
      {applying && (
        <FormDialog
          title={`Apply version ${target.version} to ${number}?`}
          description="Their windows and reminders change at once. Anyone who cannot be moved stays on their version, and you will see why."
          initial={{ reason: "" }}
          submitLabel="Apply amendment"
          submit={({ reason }) =>
            bodyOf(
              http.POST("/api/studies/{studyId}/amendments", {
                params: { path: study.path },
                body: { version_id: target.id, ...whom, reason },
              }),
            )
          }
          onDone={(result) => {
            setReport(result);
            setTicked([]);
            setPage(1);
          }}
          onClose={close}
        >
          {(form) => <ReasonInput data-autofocus {...form.getInputProps("reason")} />}
        </FormDialog>
      )}
    </Stack>
  );
}

function Effect({ outcome, onOpen }: { outcome: Outcome; onOpen: () => void }) {
  if (outcome.obstacle) {
    return (
      <Text size="sm">
        <Tag tone="warning">Cannot move</Tag> {outcome.obstacle}
      </Text>
    );
  }
  return outcome.changes.length === 0 ? (
    "No change"
  ) : (
    <Anchor component="button" fz="inherit" onClick={onOpen}>
      {summarise(outcome)}
    </Anchor>
  );
}

function Result({ report, version }: { report: Report; version: number }) {
  return (
    <Alert role="status" color={report.stayed.length > 0 ? "yellow" : undefined}>
      <b>
        {plural(report.moved, "participant")} moved to version {version}.
      </b>
      <List size="sm">
        {report.stayed.map(({ participant_id, code, obstacle }) => (
          <List.Item key={participant_id}>
            {code} stayed. {obstacle}
          </List.Item>
        ))}
      </List>
    </Alert>
  );
}
