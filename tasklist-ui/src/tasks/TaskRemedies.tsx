import { Button, Divider, Group, Paper, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { api } from "../api/client";
import { WithdrawDialog } from "../calendar/LifeEvents";
import { useRemedies } from "../calendar/useRemedies";
import { WindowDates, WindowState } from "../calendar/WindowState";
import { ContactButton } from "../participants/ContactDetails";
import type { Participant } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { Loaded } from "../ui/Loaded";

export function TaskRemedies({ participantId, windowId }: { participantId: string; windowId?: string | null }) {
  const study = useStudy();
  const query = api.useQuery("get", "/api/participants/{id}", { params: { path: { id: participantId } } });
  const [withdrawing, { open, close }] = useDisclosure();
  return (
    <Loaded query={query}>
      {(participant) => (
        <>
          <Divider label="Follow up" labelPosition="left" />
          {windowId && <WindowRemedies participant={participant} id={windowId} />}
          <Group gap="xs">
            {study.can("view_identities", participant.site_id) && <ContactButton participant={participant} />}
            {study.canChange("manage_participants", participant.site_id) && participant.status !== "withdrawn" && (
              <Button variant="subtle" color="red" onClick={open}>
                Withdraw participant
              </Button>
            )}
          </Group>
          {withdrawing && <WithdrawDialog participant={participant} onClose={close} />}
        </>
      )}
    </Loaded>
  );
}

function WindowRemedies({ participant, id }: { participant: Participant; id: string }) {
  const remedies = useRemedies(participant);
  return (
    <Loaded query={api.useQuery("get", "/api/windows/{id}", { params: { path: { id } } })}>
      {(window) => (
        <Paper withBorder p="sm">
          <Group justify="space-between" align="flex-start" mb="xs">
            <div>
              <Text size="sm" fw={600}>
                {window.name}
              </Text>
              <Text size="xs" c="dimmed">
                <WindowDates window={window} zone={participant.timezone} />
              </Text>
            </div>
            <div>
              <WindowState window={window} />
            </div>
          </Group>
          <Group gap={6}>
            {remedies.for(window).map(({ label, start }) => (
              <Button key={label} variant="light" size="xs" px={10} onClick={start}>
                {label}
              </Button>
            ))}
          </Group>
          {remedies.dialog}
        </Paper>
      )}
    </Loaded>
  );
}
