import { Text } from "@mantine/core";
import type { Schemas } from "../api/client";
import { useNow } from "../demo/useDemo";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { fromNow } from "../ui/time";

export type Task = Schemas["TaskStaffTask"];
export type TaskDetail = Schemas["TaskTasklistTaskDetail"];

export const KINDS: Record<Task["kind"], string> = {
  overdue_visit: "Overdue visit",
  missed_visit: "Missed visit",
  low_adherence: "Low adherence",
  failed_delivery: "Failed delivery",
  failed_sync: "Failed sync",
  safety: "Safety",
  branch_review: "Branch to review",
  rejected_answers: "Answers to review",
  held_data: "Held data",
  data_query: "Query",
  answered_query: "Answered query",
  signature: "Signature",
  protocol_step: "Protocol step",
  stalled_process: "Stalled process",
};

export function Priority({ task: { priority } }: { task: Task }) {
  if (priority >= 90) {
    return <Tag tone="bad">Urgent</Tag>;
  }
  if (priority >= 70) {
    return <Tag tone="warning">High</Tag>;
  }
  return priority >= 40 ? <Tag tone="info">Normal</Tag> : <Tag>Low</Tag>;
}

export function Due({ task }: { task: Task }) {
  const now = useNow();
  const words = fromNow(task.due_at, now);
  return (
    <>
      {Date.parse(task.due_at) <= now ? <Tag tone="bad">Due {words}</Tag> : words}
      <Text size="xs" c="dimmed">
        <Timestamp at={task.due_at} />
      </Text>
    </>
  );
}
