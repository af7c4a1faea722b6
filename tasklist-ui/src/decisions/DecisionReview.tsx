import { Button, Stack, Title } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { bodyOf, fileBody, http } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { ChooseFile, type Chosen } from "../ui/ChooseFile";
import { Findings } from "../ui/Findings";
import { Loaded } from "../ui/Loaded";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { Rules } from "./Rules";

export const DECISION_FILES = ".dmn,.xml";

export function DecisionReview({ file, onReplace }: { file: Chosen; onReplace: (file?: Chosen) => void }) {
  const { path } = useStudy();
  const body = fileBody(file.content);
  const check = useQuery({
    queryKey: ["decision-check", file.turn],
    queryFn: () => bodyOf(http.POST("/api/studies/{studyId}/decisions/check", { params: { path }, ...body })),
    gcTime: 0,
  });
  const publish = useAction(
    () =>
      bodyOf(
        http.POST("/api/studies/{studyId}/decisions", { params: { path, query: { file_name: file.name } }, ...body }),
      ),
    {
      done: (all) =>
        `Published: ${all.map(({ decision, number }) => `${decision.name}, version ${number}`).join("; ")}`,
      showsError: true,
    },
  );
  return (
    <Section
      title={file.name}
      description="Not published yet. A schedule or battery takes up a changed decision when it is next published."
      actions={
        <>
          <Button variant="subtle" onClick={() => onReplace()}>
            Cancel
          </Button>
          <ChooseFile accept={DECISION_FILES} onChoose={onReplace}>
            Choose another file
          </ChooseFile>
          <Button
            disabled={check.data?.errors.length !== 0}
            loading={publish.isPending}
            onClick={() => publish.mutate(undefined, { onSuccess: () => onReplace() })}
          >
            Publish
          </Button>
        </>
      }
    >
      <Stack>
        <ProblemAlert error={publish.error} />
        <Loaded query={check}>
          {({ errors, warnings, decisions }) => (
            <>
              <Findings errors={errors} warnings={warnings} />
              {decisions.map((decision) => (
                <div key={decision.id}>
                  <Title order={3}>{decision.name}</Title>
                  <Rules decision={decision} />
                </div>
              ))}
            </>
          )}
        </Loaded>
      </Stack>
    </Section>
  );
}
