import { Button, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconLock } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { allPages } from "../api/allPages";
import { http, type Schemas } from "../api/client";
import type { Participant } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Loaded } from "../ui/Loaded";
import { ReasonDialog } from "../ui/ReasonDialog";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { LockDialog } from "./LockDialog";

type Lock = Schemas["LockLock"];

function useLocks(id: string) {
  return useQuery({
    queryKey: ["locks", id],
    queryFn: () => allPages((query) => http.GET("/api/participants/{id}/locks", { params: { path: { id }, query } })),
  });
}

/** Beside a participant's code, if anything of theirs is locked. */
export function LockedTag({ participantId }: { participantId: string }) {
  const inForce = useLocks(participantId).data?.filter((lock) => !lock.unlocked_at) ?? [];
  return (
    inForce.length > 0 && (
      <Tag tone="warning" icon={IconLock}>
        {inForce.some((lock) => !lock.window_id) ? "Locked" : "Partly locked"}
      </Tag>
    )
  );
}

export function RecordLocks({ participant }: { participant: Participant }) {
  const { canChange } = useStudy();
  const [locking, { open, close }] = useDisclosure();
  const [unlocking, setUnlocking] = useState<Lock | null>(null);
  const act = (by: string, at: string, reason?: string | null) => (
    <>
      {by}, <Timestamp at={at} />
      <Text size="xs" c="dimmed">
        {reason}
      </Text>
    </>
  );
  return (
    <Section
      title="Locks"
      actions={
        canChange("lock", participant.site_id) && (
          <Button variant="default" leftSection={<IconLock size={16} aria-hidden />} onClick={open}>
            Lock
          </Button>
        )
      }
    >
      <Loaded query={useLocks(participant.id)}>
        {(locks) =>
          locks.length === 0 ? (
            <Text size="sm">Nothing is locked.</Text>
          ) : (
            <DataTable
              label="Locks"
              rows={locks}
              rowKey={({ id }) => id}
              columns={[
                { title: "Covers", cell: ({ title }) => title },
                { title: "Locked", cell: (lock) => act(lock.locked_by, lock.locked_at, lock.reason) },
                {
                  title: "Unlocked",
                  cell: (lock) =>
                    lock.unlocked_at ? (
                      act(lock.unlocked_by ?? "", lock.unlocked_at, lock.unlock_reason)
                    ) : canChange("unlock", participant.site_id) ? (
                      <Button size="compact-sm" variant="default" onClick={() => setUnlocking(lock)}>
                        Unlock
                      </Button>
                    ) : (
                      "Still locked"
                    ),
                },
              ]}
            />
          )
        }
      </Loaded>
      {locking && <LockDialog participant={participant} onClose={close} />}
      {unlocking && (
        <ReasonDialog
          title={`Unlock: ${unlocking.title}`}
          description="Staff can change it again. Its signatures stand until someone does."
          submitLabel="Unlock"
          submit={({ reason }) =>
            http.POST("/api/participants/{id}/unlock", {
              params: { path: { id: participant.id } },
              body: { window_id: unlocking.window_id, instrument: unlocking.instrument, reason },
            })
          }
          done="Unlocked"
          onClose={() => setUnlocking(null)}
        />
      )}
    </Section>
  );
}
