import { Button, Stack } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { bodyOf, fileBody, http } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { ChooseFile, type Chosen } from "../ui/ChooseFile";
import { Loaded } from "../ui/Loaded";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { SchedulePicture } from "./SchedulePicture";

export const SCHEDULE_FILES = ".bpmn,.xml,.json";

/** A schedule that is not published yet. A starter may bring the decision that it needs. */
export interface Draft extends Chosen {
  decision?: Chosen;
}

interface Props {
  draft: Draft;
  onReplace: (draft?: Draft) => void;
}

export function ScheduleReview({ draft, onReplace }: Props) {
  const { path } = useStudy();
  const upload = (file: Chosen) => ({ params: { path, query: { file_name: file.name } }, ...fileBody(file.content) });
  const check = useQuery({
    queryKey: ["schedule-check", draft.turn],
    queryFn: () =>
      bodyOf(http.POST("/api/studies/{studyId}/schedules/check", { params: { path }, ...fileBody(draft.content) })),
    gcTime: 0,
  });
  const publish = useAction(() => bodyOf(http.POST("/api/studies/{studyId}/schedules", upload(draft))), {
    done: ({ version }) => `The schedule is published as version ${version}`,
    showsError: true,
  });
  const publishDecision = useAction((file: Chosen) => http.POST("/api/studies/{studyId}/decisions", upload(file)), {
    done: "The decision is published",
  });
  const errors = check.data?.errors;
  const decision = errors?.some(({ code }) => code === "unknown_decision") ? draft.decision : undefined;

  return (
    <Section
      title={check.data?.name ?? draft.name}
      description={`${draft.name} is not published yet. Once it is, new participants follow it; those already enrolled stay on their version.`}
      actions={
        <>
          <Button variant="subtle" onClick={() => onReplace()}>
            Cancel
          </Button>
          <ChooseFile accept={SCHEDULE_FILES} onChoose={onReplace}>
            Choose another file
          </ChooseFile>
          {decision ? (
            <Button loading={publishDecision.isPending} onClick={() => publishDecision.mutate(decision)}>
              Publish its decision first
            </Button>
          ) : (
            <Button
              disabled={errors?.length !== 0}
              loading={publish.isPending}
              onClick={() => publish.mutate(undefined, { onSuccess: () => onReplace() })}
            >
              Publish
            </Button>
          )}
        </>
      }
    >
      <Stack>
        <ProblemAlert error={publish.error} />
        <Loaded query={check}>{(found) => <SchedulePicture {...found} />}</Loaded>
      </Stack>
    </Section>
  );
}
