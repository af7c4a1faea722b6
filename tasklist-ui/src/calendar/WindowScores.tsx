import { KeyScores } from "../sessions/KeyScores";
import { useVisitScores } from "../sessions/ScoreTrends";
import { useStudy } from "../study/useStudy";
import { TextLink } from "../ui/TextLink";
import "./calendar.css";
import type { VisitWindow } from "./windows";

/** The main scores of the session that counts for a window. All of a participant's rows share one request. */
export function WindowScores({ window }: { window: VisitWindow }) {
  const study = useStudy();
  const scores = useVisitScores(window.participant_id, Boolean(window.finished_at));
  const visit = scores.data?.find(({ window_id }) => window_id === window.id);
  if (!visit) {
    return window.finished_at && scores.error ? "Could not be loaded" : "–";
  }
  return (
    <TextLink to={study.url(`sessions/${visit.session_id}`)} c="inherit" className="window-scores">
      <KeyScores instruments={visit.instruments} />
    </TextLink>
  );
}
