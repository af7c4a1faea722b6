import { Text } from "@mantine/core";
import { IconMail } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api } from "../api/client";
import { ParticipantLink } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { ChoiceFilter, labelsOf } from "../ui/Filters";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { Section } from "../ui/Section";
import { Tag, type Tone } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { plural } from "../ui/words";
import { CHANNELS, type Message, templateLabel } from "./words";

type Status = Message["status"];

const STATUSES: Record<Status, { label: string; tone: Tone }> = {
  queued: { label: "Waiting", tone: "warning" },
  sent: { label: "Sent", tone: "good" },
  delivered: { label: "Delivered", tone: "good" },
  failed: { label: "Failed", tone: "bad" },
  skipped: { label: "Not sent", tone: "neutral" },
};

/** A message that was just queued goes out within a second or two. */
const REFRESH_MS = 2000;

/** The study's messages, or one participant's. */
export function DeliveryLog({ participantId, actions }: { participantId?: string; actions?: ReactNode }) {
  const study = useStudy();
  const filters = useFilters();
  const status = filters.oneOf("status", STATUSES);
  const messages = api.useQuery(
    "get",
    "/api/studies/{studyId}/messages",
    { params: { path: study.path, query: { participant_id: participantId, status, page: filters.page } } },
    {
      placeholderData: keepPreviousData,
      refetchInterval: ({ state }) =>
        state.data?.items.some(isAboutToGo) && state.dataUpdateCount < 10 ? REFRESH_MS : false,
    },
  );
  return (
    <Section
      title="Delivery log"
      description="“Sent” means that the mail, SMS or push service accepted it. Only texts report their delivery."
      actions={
        <>
          <ChoiceFilter name="status" label="Outcome" any="Any outcome" choices={labelsOf(STATUSES)} />
          {actions}
        </>
      }
    >
      <Loaded query={messages}>
        {(found) =>
          found.total === 0 ? (
            <Empty icon={IconMail} title={status ? "No message has this outcome" : "No messages yet"}>
              {!status && "The first goes out when a visit's window opens."}
            </Empty>
          ) : (
            <>
              <DataTable
                label="Messages"
                rows={found.items}
                rowKey={(message) => message.id}
                columns={[
                  {
                    title: "When",
                    cell: (message) => <Timestamp at={message.sent_at ?? message.queued_at} zone={message.timezone} />,
                  },
                  !participantId && {
                    title: "Participant",
                    cell: (message) => (
                      <ParticipantLink id={message.participant_id} code={message.participant_code} tab="messages" />
                    ),
                  },
                  { title: "Message", cell: (message) => templateLabel(message.template) },
                  { title: "Visit", cell: (message) => (message.window_id ? message.visit_name : "–") },
                  { title: "Channel", cell: (message) => CHANNELS[message.channel] },
                  { title: "Outcome", cell: (message) => <Outcome of={message} /> },
                ]}
              />
              <Paging of={found} onChange={filters.setPage} />
            </>
          )
        }
      </Loaded>
    </Section>
  );
}

function isAboutToGo(message: Message): boolean {
  return message.status === "queued" && !message.next_attempt_at;
}

function Outcome({ of: message }: { of: Message }) {
  const { label, tone } = STATUSES[message.status];
  return (
    <>
      <Tag tone={tone}>{label}</Tag>
      <Text size="xs" c="dimmed" maw={320}>
        {message.note} {message.attempts > 1 && `${plural(message.attempts, "attempt")}. `}
        {message.next_attempt_at && (
          <>
            Next try: <Timestamp at={message.next_attempt_at} zone={message.timezone} />
          </>
        )}
      </Text>
    </>
  );
}
