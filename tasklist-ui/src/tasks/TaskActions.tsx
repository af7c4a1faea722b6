import { Button, Group, Menu, Textarea } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconChevronDown } from "@tabler/icons-react";
import { useMe } from "../access/useMe";
import { http } from "../api/client";
import { useAction } from "../api/queries";
import { endsWithItsWork } from "../review/TaskWork";
import { FormDialog } from "../ui/FormDialog";
import type { TaskDetail } from "./task";

export function TaskActions({
  detail: { task, colleagues },
  onResolved,
}: {
  detail: TaskDetail;
  onResolved: () => void;
}) {
  const me = useMe();
  const params = { path: { id: task.id } };
  const [resolving, { open, close }] = useDisclosure();
  const claim = useAction(() => http.POST("/api/tasks/{id}/claim", { params }));
  const reassign = useAction((account_id: string | null) =>
    http.POST("/api/tasks/{id}/reassign", { params, body: { account_id } }),
  );
  const unclaimed = !task.assignee_id;
  return (
    <Group gap="xs">
      {unclaimed && (
        <Button
          variant={endsWithItsWork(task) ? "default" : "filled"}
          loading={claim.isPending}
          onClick={() => claim.mutate()}
        >
          Claim
        </Button>
      )}
      {(unclaimed || task.assignee_id === me.id) && !endsWithItsWork(task) && (
        <Button variant={unclaimed ? "default" : "filled"} onClick={open}>
          Resolve
        </Button>
      )}
      <Menu position="bottom-start">
        <Menu.Target>
          <Button
            variant="default"
            loading={reassign.isPending}
            rightSection={<IconChevronDown size={14} aria-hidden />}
          >
            Reassign
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {colleagues
            .filter(({ id }) => id !== task.assignee_id)
            .map(({ id, name }) => (
              <Menu.Item key={id} onClick={() => reassign.mutate(id)}>
                {id === me.id ? "Me" : name}
              </Menu.Item>
            ))}
          {!unclaimed && <Menu.Item onClick={() => reassign.mutate(null)}>Nobody: put it back on the list</Menu.Item>}
        </Menu.Dropdown>
      </Menu>
      {resolving && (
        <FormDialog
          title="Resolve this task"
          initial={{ outcome: "" }}
          submitLabel="Resolve task"
          submit={(body) => http.POST("/api/tasks/{id}/resolve", { params, body })}
          done="Task resolved"
          onDone={onResolved}
          onClose={close}
        >
          {(form) => (
            <Textarea
              label="Outcome"
              description="What was done or agreed."
              required
              data-autofocus
              rows={3}
              maxLength={4000}
              {...form.getInputProps("outcome")}
            />
          )}
        </FormDialog>
      )}
    </Group>
  );
}
