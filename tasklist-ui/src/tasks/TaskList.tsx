import { Anchor, Card, Text } from "@mantine/core";
import { IconChecks } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import { useMe } from "../access/useMe";
import { api } from "../api/client";
import { type Participant, ParticipantLink } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { TaskPanel } from "./TaskPanel";
import { Due, KINDS, Priority, type Task } from "./task";

interface Filter {
  status: Task["status"];
  mine?: boolean;
  kind?: Task["kind"];
  overdue?: boolean;
  site_id?: string;
  participant_id?: string;
}

export function ParticipantTasks({ participant }: { participant: Participant }) {
  return <TaskList filter={{ status: "open", participant_id: participant.id }} />;
}

export function TaskList({ filter }: { filter: Filter }) {
  const study = useStudy();
  const me = useMe();
  const filters = useFilters();
  const tasks = api.useQuery(
    "get",
    "/api/studies/{studyId}/tasks",
    { params: { path: study.path, query: { ...filter, page: filters.page } } },
    { placeholderData: keepPreviousData },
  );
  const opened = filters.get("task");
  const narrowed = filter.kind || filter.overdue || filter.site_id || filter.status !== "open";

  const title = (task: Task) => (
    <>
      <Anchor component="button" fz="inherit" fw={600} ta="left" onClick={() => filters.put("task", task.id)}>
        {task.title}
      </Anchor>
      <Text size="xs" c="dimmed">
        {[KINDS[task.kind], task.site_name, task.passed_up_at && "passed up to the investigator"]
          .filter(Boolean)
          .join(" · ")}
      </Text>
    </>
  );

  return (
    <Card padding={0}>
      <Loaded query={tasks}>
        {(page) =>
          page.total === 0 ? (
            <Empty title={narrowed ? "No task matches" : "Nothing to follow up"} icon={IconChecks}>
              A task appears when a visit is overdue, adherence drops, a message cannot be delivered or a score needs a
              look.
            </Empty>
          ) : (
            <>
              <DataTable
                label="Tasks"
                rows={page.items}
                rowKey={({ id }) => id}
                columns={[
                  { title: "Priority", width: 100, cell: (task) => <Priority task={task} /> },
                  { title: "Task", cell: title },
                  !filter.participant_id && {
                    title: "Participant",
                    cell: ({ participant_id: id, participant_code: code }) =>
                      id && code ? <ParticipantLink id={id} code={code} /> : "–",
                  },
                  {
                    title: filter.status === "open" ? "Due" : "Ended",
                    cell: (task) => (task.ended_at ? <Timestamp at={task.ended_at} /> : <Due task={task} />),
                  },
                  {
                    title: "Held by",
                    cell: (task) => (task.assignee_id === me.id ? "You" : (task.assignee_name ?? "Nobody")),
                  },
                ]}
              />
              <Paging of={page} onChange={filters.setPage} />
            </>
          )
        }
      </Loaded>
      {opened && <TaskPanel key={opened} id={opened} onClose={() => filters.put("task", null)} />}
    </Card>
  );
}
