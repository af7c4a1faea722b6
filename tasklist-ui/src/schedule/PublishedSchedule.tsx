import { Alert, Button, Stack } from "@mantine/core";
import { api } from "../api/client";
import { useAction } from "../api/queries";
import { asUtf8 } from "../drafts/drafts";
import type { Release } from "../drafts/ReleaseTable";
import { useStudy } from "../study/useStudy";
import { Download } from "../ui/Download";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { useBeginSchedule } from "./opening";
import { RehearseButton } from "./RehearseButton";
import { SchedulePicture } from "./SchedulePicture";

interface Props {
  release: Release;
  latest: boolean;
  editable: boolean;
}

export function PublishedSchedule({ release: { id, label }, latest, editable }: Props) {
  const study = useStudy();
  const query = api.useQuery("get", "/api/studies/{studyId}/schedules/{id}", {
    params: { path: { ...study.path, id } },
  });
  const edit = useAction(useBeginSchedule());
  return (
    <Loaded query={query}>
      {(schedule) => (
        <Section
          title={schedule.name}
          description={[
            `Version ${label}, ${latest ? "which new participants follow" : "which has been replaced"}.`,
            ...schedule.decisions.map(
              ({ name, number }) => `It runs on version no. ${number} of the decision ${name}.`,
            ),
          ].join(" ")}
          actions={
            <>
              <Download name={`${study.code}-schedule-${label}.bpmn`} text={asUtf8(schedule.diagram)}>
                Download diagram
              </Download>
              {study.canChange("design") && (
                <RehearseButton
                  title={`Rehearse version ${label}`}
                  xml={asUtf8(schedule.diagram)}
                  pinned={schedule.decisions}
                />
              )}
              {editable && (
                <Button loading={edit.isPending} onClick={() => edit.mutate(asUtf8(schedule.diagram))}>
                  {latest ? "Edit" : "Edit from this version"}
                </Button>
              )}
            </>
          }
        >
          <Stack>
            {latest && schedule.decisions.some(({ superseded }) => superseded) && (
              <Alert data-tone="info">A decision has a newer version. Publish the schedule again to use it.</Alert>
            )}
            <SchedulePicture {...schedule} />
          </Stack>
        </Section>
      )}
    </Loaded>
  );
}
