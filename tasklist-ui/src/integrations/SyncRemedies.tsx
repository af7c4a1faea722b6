import { Button, Group } from "@mantine/core";
import { Link } from "react-router";
import { useStudy } from "../study/useStudy";
import type { Task } from "../tasks/task";
import { RetryFailed } from "./delivery";

/** What can be done from a failed sync's task. Its cause reads `sync:DESTINATION:TARGET`. */
export function SyncRemedies({ task }: { task: Task }) {
  const study = useStudy();
  const [, destination = "", target = ""] = task.cause.split(":");
  const log = new URLSearchParams({ destination, target, site: task.site_id ?? "", status: "failed" });
  if (task.participant_id) {
    log.set("participant", task.participant_id);
  }
  return (
    study.can("work_sync_log", task.site_id) && (
      <Group gap="xs">
        <RetryFailed which={{ target_id: target, site_id: task.site_id, participant_id: task.participant_id }}>
          Retry
        </RetryFailed>
        <Button variant="subtle" component={Link} to={study.url(`integrations/log?${log}`)}>
          Show in the sync log
        </Button>
      </Group>
    )
  );
}
