import { Button, Divider, Group, Stack, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { api, http, type Schemas } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Facts } from "../ui/Facts";
import { Loaded } from "../ui/Loaded";
import { ReasonDialog } from "../ui/ReasonDialog";
import { SidePanel } from "../ui/SidePanel";
import { Timestamp } from "../ui/Timestamp";
import { DESTINATIONS, Outcome } from "./delivery";
import { SentFields } from "./SentFields";

const ATTEMPTS: Record<Schemas["DeliveryDeliveryRowsAttempt"]["outcome"], string> = {
  sent: "Accepted",
  skipped: "Not sent",
  passing_fault: "Passing fault",
  refused: "Refused",
  misconfigured: "Fault in the set-up",
  stopped: "Stopped",
};

export function DeliveryPanel({ id, onClose }: { id: string; onClose: () => void }) {
  const { path, archived } = useStudy();
  const params = { path: { ...path, id } };
  const query = api.useQuery(
    "get",
    "/api/studies/{studyId}/deliveries/{id}",
    { params },
    { refetchInterval: ({ state }) => (state.data?.delivery.status === "queued" ? 2000 : false) },
  );
  const retry = useAction(() => http.POST("/api/studies/{studyId}/deliveries/{id}/retry", { params }), {
    done: "Trying again.",
  });
  const [dismissing, { open, close }] = useDisclosure();
  return (
    <SidePanel title={query.data?.delivery.label ?? "Delivery"} onClose={onClose}>
      <Loaded query={query}>
        {({ delivery, content, attempts }) => (
          <Stack>
            <div>
              <Outcome of={delivery} />
            </div>
            <Facts
              columns={3}
              of={{
                Participant: delivery.participant_code,
                Site: delivery.site_name,
                To: DESTINATIONS[delivery.destination],
              }}
            />
            {delivery.status === "failed" && !archived && (
              <Group gap="xs">
                <Button loading={retry.isPending} onClick={() => retry.mutate()}>
                  Retry
                </Button>
                <Button variant="default" onClick={open}>
                  Give up
                </Button>
              </Group>
            )}
            {content && (
              <>
                <Divider label="Content" labelPosition="left" />
                <SentFields of={JSON.parse(content)} />
              </>
            )}
            {attempts.length > 0 && (
              <DataTable
                label="Attempts"
                rows={attempts.map((attempt, index) => ({ ...attempt, index }))}
                rowKey={(attempt) => attempt.index}
                columns={[
                  { title: "Attempt", cell: (attempt) => <Timestamp at={attempt.at} /> },
                  {
                    title: "Result",
                    cell: (attempt) => (
                      <>
                        {ATTEMPTS[attempt.outcome]}
                        <Text size="xs" c="dimmed">
                          {attempt.note}
                        </Text>
                      </>
                    ),
                  },
                ]}
              />
            )}
          </Stack>
        )}
      </Loaded>
      {dismissing && (
        <ReasonDialog
          title="Give up this delivery"
          description="It stays in the log as not sent. The data stays in Studyloom."
          submitLabel="Give up"
          done="The delivery was given up."
          submit={(body) => http.POST("/api/studies/{studyId}/deliveries/{id}/dismiss", { params, body })}
          onClose={close}
        />
      )}
    </SidePanel>
  );
}
