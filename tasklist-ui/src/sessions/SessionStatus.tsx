import { Tag } from "../ui/Tag";
import { type Session, STATUSES } from "./session";

export function SessionStatus({ session: { status, counts } }: { session: Pick<Session, "status" | "counts"> }) {
  if (status === "completed") {
    return <Tag tone={counts ? "good" : "warning"}>{counts ? "Completed" : "Not counted"}</Tag>;
  }
  return <Tag tone={status === "in_progress" ? "info" : "neutral"}>{STATUSES[status]}</Tag>;
}
