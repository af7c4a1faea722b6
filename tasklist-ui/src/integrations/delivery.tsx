import { Button, Text } from "@mantine/core";
import { IconRefresh } from "@tabler/icons-react";
import { bodyOf, http, type Schemas } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { Tag, type Tone } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { count, plural } from "../ui/words";

export type Delivery = Schemas["DeliveryDelivery"];

export const DESTINATIONS: Record<string, string> = { redcap: "REDCap", webhook: "Webhook", fhir: "FHIR server" };

export const STATUSES: Record<Delivery["status"], { label: string; tone: Tone }> = {
  held: { label: "Awaits signature", tone: "info" },
  queued: { label: "Waiting", tone: "warning" },
  sent: { label: "Sent", tone: "good" },
  failed: { label: "Failed", tone: "bad" },
  skipped: { label: "Not sent", tone: "neutral" },
};

export function Outcome({ of: delivery }: { of: Delivery }) {
  const { label, tone } = STATUSES[delivery.status];
  return (
    <>
      <Tag tone={tone}>{label}</Tag>
      <Text size="xs" c="dimmed" maw={380} style={{ overflowWrap: "anywhere" }}>
        {delivery.note} {delivery.attempts > 1 && `${plural(delivery.attempts, "attempt")}. `}
        {delivery.next_attempt_at && (
          <>
            Next try: <Timestamp at={delivery.next_attempt_at} />
          </>
        )}
      </Text>
    </>
  );
}

/** Queues again every failed delivery that matches. */
export function RetryFailed({
  which,
  children,
}: {
  which: Schemas["DeliveryDeliveryRoutesFailures"];
  children: string;
}) {
  const { path, archived } = useStudy();
  const retry = useAction(
    () => bodyOf(http.POST("/api/studies/{studyId}/deliveries/retry", { params: { path }, body: which })),
    { done: (result) => (result.count ? `Trying again: ${count(result.count)}.` : "Nothing is left to retry.") },
  );
  return (
    !archived && (
      <Button
        variant="light"
        leftSection={<IconRefresh size={16} aria-hidden />}
        loading={retry.isPending}
        onClick={() => retry.mutate()}
      >
        {children}
      </Button>
    )
  );
}
