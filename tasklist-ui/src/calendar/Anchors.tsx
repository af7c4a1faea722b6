import { Button, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { http, type Schemas } from "../api/client";
import type { Participant } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { FormDialog } from "../ui/FormDialog";
import { ReasonInput } from "../ui/ReasonInput";
import { Section } from "../ui/Section";
import { formatDate, formatTime } from "../ui/time";

type Anchor = Schemas["CalendarAnchorsAnchorStatus"];

export function Anchors({ participant, anchors }: { participant: Participant; anchors: Anchor[] }) {
  const manages =
    useStudy().canChange("manage_participants", participant.site_id) && participant.status !== "withdrawn";
  const [editing, setEditing] = useState<Anchor>();
  const action = (anchor: Anchor) => {
    const verb = anchor.date ? "Correct" : "Set";
    return anchor.date && anchor.update === "immutable" ? (
      <Text size="xs" c="dimmed">
        Fixed
      </Text>
    ) : (
      <Button
        size="compact-sm"
        variant="subtle"
        aria-label={`${verb} ${anchor.name}`}
        onClick={() => setEditing(anchor)}
      >
        {verb}
      </Button>
    );
  };
  return (
    <Section title="Anchors" description="The dates that visits count their days from.">
      <DataTable
        label="Anchors"
        rows={anchors}
        rowKey={({ id }) => id}
        columns={[
          { title: "Anchor", cell: ({ name }) => name },
          { title: "Date", width: 130, cell: ({ date }) => (date ? formatDate(date, "UTC") : "Not set") },
          { title: "History", cell: (anchor) => <History anchor={anchor} zone={participant.timezone} /> },
          manages && { title: "", align: "right", cell: action },
        ]}
      />
      {editing && <AnchorDialog participant={participant} anchor={editing} onClose={() => setEditing(undefined)} />}
    </Section>
  );
}

function History({ anchor, zone }: { anchor: Anchor; zone: string }) {
  return anchor.history.map((revision) => (
    <Text key={revision.changed_at + revision.at} size="xs" c="dimmed" py={2}>
      Set to {formatDate(revision.date, "UTC")} by {revision.changed_by} on {formatTime(revision.changed_at, zone)}
      {revision.reason && `: ${revision.reason}`}
    </Text>
  ));
}

function AnchorDialog({
  participant,
  anchor,
  onClose,
}: {
  participant: Participant;
  anchor: Anchor;
  onClose: () => void;
}) {
  const rules = { mutable: "", immutable: " Once set, it cannot change.", future_only: " It can only move later." };
  return (
    <FormDialog
      title={`${anchor.date ? "Correct" : "Set"} ${anchor.name}`}
      description={`Windows and reminders that count from it follow. Finished visits stay as they are.${rules[anchor.update]}`}
      initial={{ date: anchor.date ?? "", reason: "" }}
      submitLabel="Save date"
      submit={(body) =>
        http.PUT("/api/participants/{id}/anchors/{anchor}", {
          params: { path: { id: participant.id, anchor: anchor.id } },
          body,
        })
      }
      done={`${anchor.name} saved`}
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput
            type="date"
            label="Date"
            description={`In ${participant.timezone}.`}
            required
            data-autofocus
            max="2199-12-31"
            {...form.getInputProps("date")}
          />
          <ReasonInput {...form.getInputProps("reason")} />
        </>
      )}
    </FormDialog>
  );
}
