import { Button, Group, Paper, Stack, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { allPages } from "../api/allPages";
import { http, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Download } from "../ui/Download";
import { ProblemAlert } from "../ui/ProblemAlert";
import { ReasonDialog } from "../ui/ReasonDialog";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { TextLink } from "../ui/TextLink";
import { Timestamp } from "../ui/Timestamp";
import { inWords, plural } from "../ui/words";

type Hold = Schemas["SessionHold"];

const DECISIONS = {
  accept: {
    label: "Accept",
    done: "Accepted into the record",
    about:
      "It is treated as if there had been no lock, and signatures that it affects are superseded. The record must be unlocked first.",
  },
  "set-aside": { label: "Set aside", done: "Set aside", about: "It is kept, but stays out of the record for good." },
};

function describe({ kind, events, visit_name }: Hold): string {
  const visit = visit_name ?? "an unknown visit";
  if (kind === "late_data") {
    return `${events > 0 ? plural(events, "more event") : "A later ending"} for a session of ${visit}`;
  }
  return kind === "session" ? `A session of ${visit}` : `The participant declined ${visit}`;
}

interface Props {
  participantId: string;
  siteId: string | undefined;
  onDecided?: () => void;
}

/** What a participant's devices sent for locked records. It shows nothing if there is none. */
export function HeldData({ participantId: id, siteId, onDecided }: Props) {
  const { canChange, url } = useStudy();
  const [deciding, setDeciding] = useState<[Hold, keyof typeof DECISIONS] | null>(null);
  const holds = useQuery({
    queryKey: ["holds", id],
    queryFn: () => allPages((query) => http.GET("/api/participants/{id}/holds", { params: { path: { id }, query } })),
  });
  if (!holds.data?.length) {
    return <ProblemAlert error={holds.error} onRetry={holds.refetch} />;
  }
  return (
    <Section title="Held data" description="It arrived from a device after the record was locked.">
      <Stack gap="xs">
        {holds.data.map((hold) => (
          <Paper key={hold.id} withBorder p="sm">
            <Group gap="xs">
              <Tag tone={hold.status === "waiting" ? "warning" : "neutral"}>{inWords(hold.status)}</Tag>
              <Text size="sm" fw={600}>
                {describe(hold)}
              </Text>
            </Group>
            <Text size="sm" c="dimmed" my={6}>
              Arrived <Timestamp at={hold.held_at} />
              {hold.decided_by && `. ${hold.decided_by}: ${hold.reason}`}
            </Text>
            <Group gap="xs">
              {hold.status === "waiting" &&
                canChange("enter_data", siteId) &&
                (["accept", "set-aside"] as const).map((decision) => (
                  <Button key={decision} size="xs" variant="default" onClick={() => setDeciding([hold, decision])}>
                    {DECISIONS[decision].label}
                  </Button>
                ))}
              {hold.session_id && (
                <TextLink to={url(`sessions/${hold.session_id}`)} fz="sm">
                  Open the session
                </TextLink>
              )}
              {hold.events > 0 && <Download href={`/api/holds/${hold.id}/events`}>Held events</Download>}
            </Group>
          </Paper>
        ))}
      </Stack>
      {deciding && (
        <ReasonDialog
          title={describe(deciding[0])}
          description={DECISIONS[deciding[1]].about}
          submitLabel={DECISIONS[deciding[1]].label}
          submit={(body) =>
            http
              .POST(`/api/holds/{id}/${deciding[1]}`, { params: { path: { id: deciding[0].id } }, body })
              .then(onDecided)
          }
          done={DECISIONS[deciding[1]].done}
          onClose={() => setDeciding(null)}
        />
      )}
    </Section>
  );
}
