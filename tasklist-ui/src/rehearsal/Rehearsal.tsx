import { Alert, Button, Group, Progress, Stack, Text } from "@mantine/core";
import { IconPlayerPlay } from "@tabler/icons-react";
import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { type FormEvent, useState } from "react";
import { api, bodyOf, http, type Schemas } from "../api/client";
import { Loaded } from "../ui/Loaded";
import { ProblemAlert } from "../ui/ProblemAlert";
import { count, plural } from "../ui/words";
import { CohortFields } from "./CohortFields";
import { type Entered, toChoices } from "./choices";
import { Results } from "./Results";

type Run = Schemas["RehearsalRehearsalRowsRehearsal"];

const POLL_MS = 500;

/** Each study's last rehearsal on this page, so that a designer can go back to the diagram while it runs. */
const last = new Map<string, { id: string; design: string; entered: Entered }>();

interface Props {
  studyId: string;
  /** A diagram, published or not. */
  xml: string;
  /** DMN files, which stand in for the latest published decisions. */
  decisions?: string[];
}

/** Runs a virtual cohort through a schedule, and shows what came of it. */
export function Rehearsal({ studyId, xml, decisions }: Props) {
  const path = { studyId };
  const body = { schedule: xml, decisions };
  const design = JSON.stringify(body);
  const [started, setStarted] = useState(last.get(studyId));
  const [entered, setEntered] = useState(started?.entered ?? {});
  const usual = useQuery({
    queryKey: ["rehearsal assumptions", studyId, design],
    // One participant, since a long diary may allow fewer than the usual number.
    queryFn: () =>
      bodyOf(
        http.POST("/api/studies/{studyId}/rehearsals/assumptions", {
          params: { path },
          body: { ...body, choices: { participants: 1 } },
        }),
      ),
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: false,
  });
  const params = { path: { studyId, id: started?.id ?? "" } };
  const run = api.useQuery(
    "get",
    "/api/studies/{studyId}/rehearsals/{id}",
    { params },
    { enabled: started !== undefined, refetchInterval: ({ state }) => state.data?.status === "running" && POLL_MS },
  );
  const start = useMutation({
    mutationFn: (choices: Schemas["RehearsalChoices"]) =>
      bodyOf(http.POST("/api/studies/{studyId}/rehearsals", { params: { path }, body: { ...body, choices } })),
    onSuccess: ({ id }) => {
      last.set(studyId, { id, design, entered });
      setStarted(last.get(studyId));
    },
  });
  const cancel = useMutation({
    mutationFn: () => http.POST("/api/studies/{studyId}/rehearsals/{id}/cancel", { params }),
    onSuccess: () => run.refetch(),
  });
  const running = run.data?.status === "running";

  return (
    <Stack>
      <Text size="sm" c="dimmed">
        A virtual cohort goes through the whole schedule on the real engine. Nothing is sent and no study data is
        written.
      </Text>
      <Loaded query={usual}>
        {(assumptions) => (
          <form
            onSubmit={(event: FormEvent) => {
              event.preventDefault();
              start.mutate(toChoices(entered, assumptions));
            }}
          >
            <CohortFields usual={assumptions} entered={entered} onChange={setEntered}>
              <Button
                type="submit"
                loading={start.isPending}
                disabled={running}
                leftSection={<IconPlayerPlay size={16} aria-hidden />}
              >
                Rehearse
              </Button>
            </CohortFields>
          </form>
        )}
      </Loaded>
      <ProblemAlert error={start.error ?? cancel.error ?? run.error} />
      {run.data && running && <Running run={run.data} onCancel={() => cancel.mutate()} />}
      {run.data?.status === "cancelled" && <Alert color="gray">The rehearsal was cancelled.</Alert>}
      {run.data?.failure && <Alert color="red">{run.data.failure}</Alert>}
      {run.data?.report && run.data.diagram && (
        <Results report={run.data.report} diagram={run.data.diagram} outdated={started?.design !== design} />
      )}
    </Stack>
  );
}

function Running({ run: { done, participants }, onCancel }: { run: Run; onCancel: () => void }) {
  return (
    <Group wrap="nowrap">
      <Stack gap={4} flex={1}>
        <Text size="sm" role="status">
          {typeof done === "number"
            ? `${count(done)} of ${plural(participants, "participant")} through the schedule`
            : "Starting an engine for the rehearsal…"}
        </Text>
        <Progress aria-label="Rehearsal progress" value={Math.max(3, (100 * (done ?? 0)) / participants)} animated />
      </Stack>
      <Button variant="default" onClick={onCancel}>
        Cancel rehearsal
      </Button>
    </Group>
  );
}
