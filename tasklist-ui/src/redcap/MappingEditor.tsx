import { Alert, Button, Group, Stack } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData } from "@tanstack/react-query";
import { useState } from "react";
import { api, http, type Schemas } from "../api/client";
import { Problem } from "../api/problem";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { Loaded } from "../ui/Loaded";
import { ProblemAlert } from "../ui/ProblemAlert";
import { MappedFields } from "./MappedFields";
import { MappingPreview } from "./MappingPreview";
import { MappingTarget } from "./MappingTarget";
import { type Connection, type Mapping, repeatIn, type StoredMapping } from "./mapping";

interface Props {
  /** Left out for a new mapping. */
  stored?: StoredMapping;
  /** At least one. */
  connections: Connection[];
  batteries: Schemas["InstrumentBatterySummary"][];
  onClose: () => void;
}

const CHECK_AFTER_MS = 400;

export function MappingEditor({ stored, connections, batteries, onClose }: Props) {
  const study = useStudy();
  const path = study.path;
  const [draft, setDraft] = useState<Mapping>(
    stored?.mapping ?? { battery: batteries[0]?.code, visits: [], sites: [], events: [], field_mappings: [] },
  );
  const [sessionId, setSessionId] = useState<string | null>(null);
  const connection = (connections.find((one) => draft.sites.includes(study.site(one.site_id)?.code ?? "")) ??
    connections[0]) as Connection;
  const mapping = { ...draft, repeat: repeatIn(connection.project, draft) };
  const change = (part: Partial<Mapping>) => setDraft((before) => ({ ...before, ...part }));

  const offered = api.useQuery("get", "/api/studies/{studyId}/redcap/batteries/{battery}/sources", {
    params: { path: { ...path, battery: mapping.battery ?? "" } },
  });
  const [settled] = useDebouncedValue(JSON.stringify(mapping), CHECK_AFTER_MS);
  const check = api.useQuery(
    "post",
    "/api/studies/{studyId}/redcap/mappings/check",
    { params: { path }, body: { mapping: JSON.parse(settled) as Mapping, session_id: sessionId } },
    { placeholderData: keepPreviousData },
  );
  const save = useAction(
    async () => {
      await (stored
        ? http.PUT("/api/studies/{studyId}/redcap/mappings/{id}", {
            params: { path: { ...path, id: stored.id } },
            body: mapping,
          })
        : http.POST("/api/studies/{studyId}/redcap/mappings", { params: { path }, body: mapping }));
    },
    {
      done: "Mapping saved. It applies to sessions from now on; “Send existing sessions” sends the rest.",
      showsError: true,
    },
  );

  // A mapping that was only just begun is not told off for being empty.
  const begun = mapping.field_mappings.length > 0 || save.isError;
  const errors = begun ? (check.data?.errors ?? []) : [];
  const warnings = check.data?.warnings ?? [];
  const general = errors.filter((finding) => !finding.path?.startsWith("field_mappings["));
  const nameFault = save.error instanceof Problem && save.error.findings.find(({ path }) => path === "mapping_name");
  return (
    <Loaded query={offered}>
      {({ sources, visits }) => (
        <Stack gap="lg">
          <MappingTarget
            mapping={mapping}
            project={connection.project}
            batteries={batteries}
            visits={visits}
            nameError={nameFault ? nameFault.message : undefined}
            onChange={(part) => {
              if ("battery" in part) {
                setSessionId(null);
              }
              change(part);
            }}
          />
          {general.length > 0 && <Alert color="red">{general.map(({ message }) => message).join(" ")}</Alert>}
          <MappedFields
            mapping={mapping}
            connection={connection}
            sources={sources}
            errors={errors}
            warnings={warnings}
            onChange={(field_mappings) => change({ field_mappings })}
          />
          <ProblemAlert error={check.error} />
          <MappingPreview
            mapping={mapping}
            connections={connections}
            sessionId={sessionId}
            preview={sessionId ? check.data?.preview : undefined}
            onChoose={setSessionId}
          />
          <ProblemAlert error={save.error && new Error(save.error.message)} />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              {study.archived ? "Close" : "Cancel"}
            </Button>
            {!study.archived && (
              <Button loading={save.isPending} onClick={() => save.mutate(undefined, { onSuccess: onClose })}>
                Save mapping
              </Button>
            )}
          </Group>
        </Stack>
      )}
    </Loaded>
  );
}
