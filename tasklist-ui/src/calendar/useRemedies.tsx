import { type ReactNode, useState } from "react";
import { http } from "../api/client";
import { useAction } from "../api/queries";
import type { Participant } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { ReasonDialog } from "../ui/ReasonDialog";
import { ExtendDialog } from "./ExtendDialog";
import { isOpen, type VisitWindow } from "./windows";

const EXTENDABLE: VisitWindow["offer"][] = [
  "offered",
  "waiting",
  "passed_while_paused",
  "passed_while_waiting",
  "passed_before_amendment",
];

/** What the caller can do about each of a participant's windows, on the calendar and inside a task alike. */
export function useRemedies(participant: Participant) {
  const study = useStudy();
  const allowed = study.canChange("manage_participants", participant.site_id) && participant.status !== "withdrawn";
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = () => setDialog(null);
  const resend = useAction((id: string) => http.POST("/api/windows/{id}/resend", { params: { path: { id } } }), {
    done: "The link is on its way",
  });

  function remediesFor(window: VisitWindow): { label: string; start: () => void }[] {
    const params = { path: { id: window.id } };
    const unanswered = !window.finished_at && !window.declined_at;
    const extend = <ExtendDialog window={window} zone={participant.timezone} onClose={onClose} />;
    const markMissed = (
      <ReasonDialog
        title={`Mark ${window.name} as missed?`}
        description="The window closes now, and counts as missed."
        submitLabel="Mark as missed"
        done={`${window.name} marked as missed`}
        submit={(body) => http.POST("/api/windows/{id}/mark-missed", { params, body })}
        onClose={onClose}
      />
    );
    const cancel = (
      <ReasonDialog
        title={`Cancel ${window.name}?`}
        description="It will not count towards adherence, and visits that depend on it go ahead. This cannot be undone."
        submitLabel="Cancel window"
        cancelLabel="Keep it"
        danger
        done={`${window.name} cancelled`}
        submit={(body) => http.POST("/api/windows/{id}/cancel", { params, body })}
        onClose={onClose}
      />
    );
    return [
      {
        label: "Resend the link",
        applies: study.live && isOpen(window),
        start: () => resend.isPending || resend.mutate(window.id),
      },
      {
        label: "Extend window",
        applies: unanswered && EXTENDABLE.includes(window.offer),
        start: () => setDialog(extend),
      },
      { label: "Mark as missed", applies: isOpen(window), start: () => setDialog(markMissed) },
      {
        label: "Cancel window",
        applies: !window.finished_at && window.offer !== "cancelled",
        start: () => setDialog(cancel),
      },
    ].filter(({ applies }) => allowed && applies);
  }

  return { for: remediesFor, dialog };
}
