import { Card } from "@mantine/core";
import { api } from "../api/client";
import type { Participant } from "../participants/participant";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { useFilters } from "../ui/useFilters";
import { SessionTable } from "./SessionTable";

export function ParticipantSessions({ participant: { id } }: { participant: Participant }) {
  const { page } = useFilters();
  const sessions = api.useQuery("get", "/api/participants/{id}/sessions", {
    params: { path: { id }, query: { page } },
  });
  return (
    <Card p={0}>
      <Loaded query={sessions}>
        {(found) =>
          found.total > 0 ? (
            <SessionTable found={found} withParticipant={false} />
          ) : (
            <Empty title="No sessions yet">A session done offline appears once the device is back online.</Empty>
          )
        }
      </Loaded>
    </Card>
  );
}
