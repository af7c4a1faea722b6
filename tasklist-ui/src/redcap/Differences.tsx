import { Button, Text } from "@mantine/core";
import { useState } from "react";
import { http, type Schemas } from "../api/client";
import { useAction } from "../api/queries";
import { describeValue } from "../audit/values";
import { ParticipantLink } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { ReasonDialog } from "../ui/ReasonDialog";
import { Section } from "../ui/Section";
import { PULLED } from "./SettingsDialog";

type Difference = Schemas["RedcapReconciliationDifference"];

/** The server lists no more. */
const MOST = 1000;

/** The same requests as on the participant's page, with their checks and their entries in the trail. */
function take({ participant_id: id, field, there }: Difference, reason: string) {
  const value = there ?? "";
  return field === "enrollment_date"
    ? http.PUT("/api/participants/{id}/anchors/{anchor}", {
        params: { path: { id, anchor: "enrollment" } },
        body: { date: value, reason },
      })
    : http.PUT("/api/participants/{id}/contact", { params: { path: { id } }, body: { [field ?? ""]: value, reason } });
}

export function Differences({ siteId, differences }: { siteId: string; differences: Difference[] }) {
  const study = useStudy();
  const [taking, setTaking] = useState<Difference>();
  const send = useAction(
    ({ mapping_id, session_id }: Difference) =>
      http.POST("/api/studies/{studyId}/redcap/mappings/{id}/send", {
        params: { path: { ...study.path, id: mapping_id ?? "" } },
        body: { session_id },
      }),
    { done: "The session is queued. Its mapped values will replace those in REDCap." },
  );
  const remedy = (row: Difference) =>
    row.session_id
      ? study.canChange("run_integrations") && (
          <Button variant="default" size="xs" onClick={() => send.mutate(row)}>
            Send the session
          </Button>
        )
      : row.field !== "arm" &&
        !row.withheld &&
        study.canChange("manage_participants", siteId) && (
          <Button variant="default" size="xs" onClick={() => setTaking(row)}>
            Use REDCap’s
          </Button>
        );
  return (
    <Section title="Different values" description={differences.length === MOST && "Only the first 1,000 are listed."}>
      <DataTable
        label="Different values"
        rows={differences}
        rowKey={(row) => [row.code, row.session_id, row.mapping_id, row.field].join()}
        columns={[
          { title: "Participant", cell: (row) => <ParticipantLink id={row.participant_id} code={row.code} /> },
          {
            title: "What",
            cell: (row) =>
              row.session_id ? [row.visit, row.field].filter(Boolean).join(": ") : PULLED[row.field ?? ""],
          },
          { title: "In Studyloom", cell: (row) => (row.field ? <Value of={row.here} /> : "Completed") },
          { title: "In REDCap", cell: (row) => (row.field ? <Value of={row.there} /> : "Not there") },
          { title: "", align: "right", cell: remedy },
        ]}
      />
      {taking && (
        <ReasonDialog
          title={`Use REDCap’s value for ${taking.code}`}
          description={`${PULLED[taking.field ?? ""]} becomes ${taking.there}.${
            taking.field === "enrollment_date" ? " Windows and reminders that count from it follow." : ""
          }`}
          submitLabel="Use this value"
          done="Saved."
          submit={({ reason }) => take(taking, reason)}
          onClose={() => setTaking(undefined)}
        />
      )}
    </Section>
  );
}

function Value({ of: value }: { of?: string | null }) {
  return (
    <Text span size="sm" c={value ? undefined : "dimmed"} style={{ overflowWrap: "anywhere" }}>
      {value ? describeValue(value) : value === "" ? "Empty" : "Hidden from your role"}
    </Text>
  );
}
