import { Divider, Group, Stack, Text } from "@mantine/core";
import { ROLES } from "../access/roles";
import { api } from "../api/client";
import { SyncRemedies } from "../integrations/SyncRemedies";
import { ParticipantLink } from "../participants/participant";
import { endsWithItsWork, TaskWork } from "../review/TaskWork";
import { useStudy } from "../study/useStudy";
import { Facts } from "../ui/Facts";
import { Loaded } from "../ui/Loaded";
import { SidePanel } from "../ui/SidePanel";
import { Tag } from "../ui/Tag";
import { formatTime } from "../ui/time";
import { TaskActions } from "./TaskActions";
import { TaskNotes } from "./TaskNotes";
import { TaskRemedies } from "./TaskRemedies";
import { KINDS, Priority, type TaskDetail } from "./task";

export function TaskPanel({ id, onClose }: { id: string; onClose: () => void }) {
  const query = api.useQuery("get", "/api/tasks/{id}", { params: { path: { id } } });
  return (
    <SidePanel title={query.data?.task.title ?? "Task"} onClose={onClose}>
      <Loaded query={query}>{(detail) => <Detail detail={detail} onResolved={onClose} />}</Loaded>
    </SidePanel>
  );
}

function Detail({ detail, onResolved }: { detail: TaskDetail; onResolved: () => void }) {
  const { task } = detail;
  const { archived } = useStudy();
  return (
    <Stack>
      <Group gap={6}>
        {task.status !== "open" && (
          <Tag tone="good">{task.status === "resolved" ? "Resolved" : "Closed by itself"}</Tag>
        )}
        <Priority task={task} />
        <Tag>{KINDS[task.kind]}</Tag>
        {task.passed_up_at && <Tag tone="warning">Passed up to the investigator</Tag>}
      </Group>
      <Text size="sm">{task.detail}</Text>
      <Facts
        columns={3}
        of={{
          Participant: task.participant_id && (
            <ParticipantLink id={task.participant_id} code={task.participant_code ?? ""} />
          ),
          Site: task.site_name ?? "Whole study",
          For: ROLES[task.role].label,
          Raised: formatTime(task.raised_at),
          Due: formatTime(task.due_at),
          "Held by": task.assignee_name ?? "Nobody",
        }}
      />
      {task.status === "open" && task.kind === "failed_sync" && <SyncRemedies task={task} />}
      {task.status === "open" && detail.may_work && !archived && (
        <TaskActions detail={detail} onResolved={onResolved} />
      )}
      {endsWithItsWork(task) ? (
        <TaskWork task={task} onDone={onResolved} />
      ) : (
        task.participant_id && <TaskRemedies participantId={task.participant_id} windowId={task.window_id} />
      )}
      <Divider label="Notes and contact attempts" labelPosition="left" />
      <TaskNotes detail={detail} />
    </Stack>
  );
}
