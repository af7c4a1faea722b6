import { Button } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { FormDialog } from "../ui/FormDialog";
import { ReasonDialog } from "../ui/ReasonDialog";
import type { Lifecycle } from "./lifecycle";

type Transition = Lifecycle["transitions"][number];

const WORDS: Record<Transition, { submitLabel: string; done: string; description: string }> = {
  activate: {
    submitLabel: "Go live",
    done: "The study is live",
    description:
      "Participants can then be enrolled, and the design changes only by amendment. A study cannot become a draft again.",
  },
  pause: {
    submitLabel: "Pause study",
    done: "Study paused",
    description:
      "While it is paused, nobody is enrolled, no window is offered and no reminder goes out. Dates do not move.",
  },
  resume: {
    submitLabel: "Resume study",
    done: "Study resumed",
    description: "Once it is resumed, windows are offered again. Those that closed meanwhile count against nobody.",
  },
  complete: {
    submitLabel: "Complete study",
    done: "Study completed",
    description: "Enrolment, windows and messages stop for everyone. Data can still be corrected, signed and exported.",
  },
  reopen: {
    submitLabel: "Reopen study",
    done: "Study reopened",
    description: "It becomes active again. Windows that closed meanwhile count against nobody.",
  },
  archive: {
    submitLabel: "Archive study",
    done: "Study archived",
    description: "Enrolment, windows and messages stop, and the whole study becomes read-only. Nothing is deleted.",
  },
  restore: {
    submitLabel: "Restore study",
    done: "Study restored",
    description: "It becomes a completed study, in which data can be corrected again.",
  },
};

/** Moves the study to its next status, after asking. */
export function TransitionButton({ transition }: { transition: Transition }) {
  const { path } = useStudy();
  const [asking, { open, close }] = useDisclosure();
  const words = WORDS[transition];
  const dialog = {
    ...words,
    title: `${words.submitLabel}?`,
    onClose: close,
    submit: (body: { reason?: string }) =>
      http.POST(`/api/studies/{studyId}/${transition}`, { params: { path }, body }),
  };
  return (
    <>
      <Button variant={transition === "activate" ? "filled" : "default"} onClick={open}>
        {words.submitLabel}
      </Button>
      {asking &&
        (transition === "activate" ? (
          <FormDialog {...dialog} initial={{}}>
            {() => null}
          </FormDialog>
        ) : (
          <ReasonDialog {...dialog} danger={transition === "archive"} />
        ))}
    </>
  );
}
