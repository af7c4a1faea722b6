import { Alert, Select, Stack, Text } from "@mantine/core";
import { api, type Schemas } from "../api/client";
import { SentFields } from "../integrations/SentFields";
import { useStudy } from "../study/useStudy";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { formatDate } from "../ui/time";
import type { Connection, Mapping } from "./mapping";

interface Props {
  mapping: Mapping;
  connections: Connection[];
  sessionId: string | null;
  preview: Schemas["RedcapMappingRoutesChecked"]["preview"];
  onChoose: (sessionId: string | null) => void;
}

/** The record that one of the study's latest sessions would give. */
export function MappingPreview({ mapping, connections, sessionId, preview, onChoose }: Props) {
  const study = useStudy();
  const sessions = api.useQuery("get", "/api/studies/{studyId}/sessions", {
    params: {
      path: study.path,
      query: { counts: true, visit: mapping.visits[0] ?? mapping.events[0]?.visit ?? undefined, size: 200 },
    },
  });
  const connected = connections.map((connection) => study.site(connection.site_id)?.code);
  const choices = (sessions.data?.items ?? [])
    .filter((session) => session.battery_code === mapping.battery && connected.includes(session.site_code))
    .map((session) => ({
      value: session.id,
      label: `${session.participant_code} · ${session.visit_name} · ${formatDate(session.started_at, session.timezone)}`,
    }));
  return (
    <Section
      title="Preview"
      description="The record that a real session would give. Nothing is sent."
      actions={
        <Select
          aria-label="Session"
          placeholder="Choose a session"
          w={300}
          searchable
          disabled={choices.length === 0}
          data={choices}
          value={sessionId}
          onChange={onChoose}
        />
      }
    >
      <Stack gap="xs">
        <ProblemAlert error={sessions.error} onRetry={sessions.refetch} />
        {sessions.isSuccess && choices.length === 0 && (
          <Text size="sm" c="dimmed">
            None of the latest sessions at a connected site used this battery.
          </Text>
        )}
        {preview && preview.errors.length > 0 && (
          <Alert color="red" title="This session would not be sent">
            {preview.errors.map(({ message }) => message).join(" ")}
          </Alert>
        )}
        {preview && preview.warnings.length > 0 && (
          <Alert data-tone="warning">{preview.warnings.map(({ message }) => message).join(" ")}</Alert>
        )}
        {preview && <SentFields of={preview.record} />}
      </Stack>
    </Section>
  );
}
