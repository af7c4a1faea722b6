import { Button, Group, Paper, SimpleGrid, Stack, Text } from "@mantine/core";
import { api } from "../api/client";
import { useStudy } from "../study/useStudy";
import { chosen } from "../ui/ChooseFile";
import { Download } from "../ui/Download";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import type { Draft } from "./ScheduleReview";

export function Starters({ onOpen }: { onOpen: (draft: Draft) => void }) {
  const { path } = useStudy();
  const starters = api.useQuery("get", "/api/studies/{studyId}/schedules/starters", { params: { path } });
  return (
    <Section title="Starters" description="Publish one as it is, or download it and adapt it in Camunda Modeler.">
      <Loaded query={starters}>
        {(all) => (
          <SimpleGrid cols={{ base: 1, md: 3 }}>
            {all.map(({ name, description, schedule, decision }) => (
              <Paper key={name} withBorder p="md" role="group" aria-label={name}>
                <Stack gap={4} h="100%">
                  <Text fw={600}>{name}</Text>
                  <Text size="sm" c="dimmed" flex={1} mb="xs">
                    {description}
                  </Text>
                  <Group gap={4}>
                    <Button
                      variant="default"
                      size="xs"
                      onClick={() =>
                        onOpen({
                          ...chosen(schedule.name, schedule.text),
                          decision: decision ? chosen(decision.name, decision.text) : undefined,
                        })
                      }
                    >
                      Preview
                    </Button>
                    <Download {...schedule}>BPMN</Download>
                    {decision && <Download {...decision}>DMN</Download>}
                  </Group>
                </Stack>
              </Paper>
            ))}
          </SimpleGrid>
        )}
      </Loaded>
    </Section>
  );
}
