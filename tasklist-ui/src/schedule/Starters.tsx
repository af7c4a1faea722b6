import { Button, Group, Paper, SimpleGrid, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { api, fileBody, http, type Schemas } from "../api/client";
import { useAction } from "../api/queries";
import { useBatteries } from "../batteries/useBatteries";
import { useLatestDecisions } from "../decisions/useDecisions";
import { useStudy } from "../study/useStudy";
import { ChooseFile } from "../ui/ChooseFile";
import { Download } from "../ui/Download";
import { Loaded } from "../ui/Loaded";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { openSchedule, SCHEDULE_FILES, useBeginSchedule } from "./opening";
import { VisitTableDialog } from "./VisitTableDialog";

type Starter = Schemas["ScheduleVersionsStarter"];

/** The ways to begin a draft: a table of visits, a file, or a shipped diagram. */
export function Starters({ title, description }: { title: string; description: string }) {
  const { id, path } = useStudy();
  const starters = api.useQuery("get", "/api/studies/{studyId}/schedules/starters", { params: { path } });
  const batteries = useBatteries().data?.items;
  const decisions = useLatestDecisions();
  const [tabling, setTabling] = useState(false);
  const begin = useBeginSchedule();
  const upload = useAction(async (file: Blob) => begin(await openSchedule(id, file)), { showsError: true });
  const adopt = useAction(async ({ schedule, decision }: Starter) => {
    // A decision of the study's own is never replaced by the starter's.
    if (decision && !decisions.some(({ decision_id }) => decision.text.includes(`<decision id="${decision_id}"`))) {
      const params = { path, query: { file_name: decision.name } };
      await http.POST("/api/studies/{studyId}/decisions", { params, ...fileBody(new Blob([decision.text])) });
    }
    const battery = batteries?.find(({ code }) => code === "core") ?? batteries?.[0];
    await begin(
      schedule.text.replaceAll('name="battery" value="core"', `name="battery" value="${battery?.code ?? "core"}"`),
    );
  });
  return (
    <Section
      title={title}
      description={description}
      actions={
        <>
          <ChooseFile accept={SCHEDULE_FILES} onChoose={({ content }) => upload.mutate(content)}>
            Open a file
          </ChooseFile>
          <Button disabled={!batteries} onClick={() => setTabling(true)}>
            Start from a table of visits
          </Button>
        </>
      }
    >
      <Stack>
        <ProblemAlert error={upload.error} />
        <Loaded query={starters}>
          {(all) => (
            <SimpleGrid cols={{ base: 1, md: 3 }}>
              {all.map((starter) => (
                <Paper key={starter.name} withBorder p="md" role="group" aria-label={starter.name}>
                  <Stack gap={4} h="100%">
                    <Text fw={600}>{starter.name}</Text>
                    <Text size="sm" c="dimmed" flex={1} mb="xs">
                      {starter.description} {starter.decision && "Its decision is published with it, for you to adapt."}
                    </Text>
                    <Group gap={4}>
                      <Button
                        variant="default"
                        size="xs"
                        loading={adopt.isPending && adopt.variables === starter}
                        onClick={() => adopt.mutate(starter)}
                      >
                        Start from this
                      </Button>
                      <Download {...starter.schedule}>BPMN</Download>
                      {starter.decision && <Download {...starter.decision}>DMN</Download>}
                    </Group>
                  </Stack>
                </Paper>
              ))}
            </SimpleGrid>
          )}
        </Loaded>
      </Stack>
      {tabling && batteries && <VisitTableDialog batteries={batteries} onClose={() => setTabling(false)} />}
    </Section>
  );
}
