import { RecordSignatures } from "../signatures/RecordSignatures";
import { RequestedRecord } from "../signatures/RequestList";
import type { Task } from "../tasks/task";
import { HeldData } from "./HeldData";
import { QueryThread } from "./QueryThread";

/** Whether the task ends only by the answer, decision or signature that it asks for. */
export function endsWithItsWork({ kind, cause }: Task): boolean {
  return ["held_data", "data_query", "answered_query", "signature"].includes(kind) || cause.startsWith("signed_step:");
}

/** What such a task asks for, so that it can be done in the tasklist. */
export function TaskWork({ task, onDone }: { task: Task; onDone: () => void }) {
  const id = task.cause.slice(task.cause.indexOf(":") + 1);
  if (task.kind === "signature") {
    return <RequestedRecord id={id} />;
  }
  if (task.kind === "protocol_step") {
    return <RecordSignatures type="casebook" id={task.participant_id ?? ""} title="Casebook signatures" />;
  }
  if (task.kind === "held_data") {
    return <HeldData participantId={task.participant_id ?? ""} siteId={task.site_id ?? undefined} onDecided={onDone} />;
  }
  return <QueryThread id={id} onMoved={onDone} />;
}
