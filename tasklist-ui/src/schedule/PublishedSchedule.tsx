import { Alert, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { api } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Download } from "../ui/Download";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { SchedulePicture } from "./SchedulePicture";

interface Props {
  id: string;
  latest: boolean;
  actions: ReactNode;
}

export function PublishedSchedule({ id, latest, actions }: Props) {
  const study = useStudy();
  const query = api.useQuery("get", "/api/studies/{studyId}/schedules/{id}", {
    params: { path: { ...study.path, id } },
  });
  return (
    <Loaded query={query}>
      {(schedule) => (
        <Section
          title={schedule.name}
          description={[
            `Version ${schedule.version}, ${latest ? "which new participants follow" : "which has been replaced"}.`,
            ...schedule.decisions.map(({ name, number }) => `It runs on version ${number} of the decision ${name}.`),
          ].join(" ")}
          actions={
            <>
              <Download name={`${study.code}-schedule-${schedule.version}.bpmn`} text={asUtf8(schedule.diagram)}>
                Download diagram
              </Download>
              {actions}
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

/** The download is UTF-8, whatever the upload's declaration said. */
function asUtf8(xml: string): string {
  return xml.replace(/^(<\?xml[^>]*encoding=["'])[^"']*/, "$1UTF-8");
}
