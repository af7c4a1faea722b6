import { Button, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { http } from "../api/client";
import { ReasonDialog } from "../ui/ReasonDialog";
import { Section } from "../ui/Section";
import { useStudy } from "./useStudy";

const PAUSE = {
  route: "/api/studies/{studyId}/pause",
  submitLabel: "Pause study",
  done: "Study paused",
  description: "While it is paused, no window is offered and no reminder goes out. Dates do not move.",
} as const;

const RESUME = {
  route: "/api/studies/{studyId}/resume",
  submitLabel: "Resume study",
  done: "Study resumed",
  description: "Once it is resumed, windows are offered again. Those that closed meanwhile count against nobody.",
} as const;

export function StudyPause() {
  const study = useStudy();
  const [asking, { open, close }] = useDisclosure();
  const { route, ...words } = study.status === "paused" ? RESUME : PAUSE;
  return (
    <Section
      title={study.status === "paused" ? "The study is paused" : "The study is running"}
      actions={
        <Button variant="default" onClick={open}>
          {words.submitLabel}
        </Button>
      }
    >
      <Text size="sm">{words.description}</Text>
      {asking && (
        <ReasonDialog
          {...words}
          title={`${words.submitLabel}?`}
          submit={(body) => http.POST(route, { params: { path: study.path }, body })}
          onClose={close}
        />
      )}
    </Section>
  );
}
