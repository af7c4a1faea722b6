import { Text } from "@mantine/core";
import { useState } from "react";
import { api } from "../api/client";
import { CHANNELS, type Channel } from "../messages/words";
import { CountLink } from "../ui/CountLink";
import { type Column, DataTable } from "../ui/DataTable";
import { RowsPanel } from "../ui/RowsPanel";
import { Section } from "../ui/Section";
import { Tag, type Tone } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { count } from "../ui/words";
import type { Health } from "./health";

const GROUPS = { sent: "Sent", waiting: "Waiting", retrying: "Retrying", failed: "Failed" };

type Group = keyof typeof GROUPS;
type Status = Health["channels"][number];

export function Channels({ channels }: Pick<Health, "channels">) {
  const filters = useFilters();
  const channel = filters.oneOf("channel", CHANNELS);
  const show = filters.oneOf("show", GROUPS);
  const counted = (group: Group): Column<Status> => ({
    title: GROUPS[group],
    align: "right",
    cell: (status) => (
      <CountLink
        value={status[group]}
        to={`?channel=${status.channel}&show=${group}`}
        label={`${group}: ${CHANNELS[status.channel]}`}
      />
    ),
  });
  return (
    <Section
      title="Mail and other messages"
      description="Those of the last 7 days. Whom they are for shows only on each study's Messages page."
    >
      <DataTable
        label="Channels"
        rows={channels}
        rowKey={({ channel }) => channel}
        columns={[
          { title: "Channel", cell: ({ channel }) => CHANNELS[channel] },
          { title: "State", cell: (status) => <ChannelState status={status} /> },
          counted("sent"),
          counted("waiting"),
          counted("failed"),
          { title: "Last sent", cell: ({ last_sent_at }) => (last_sent_at ? <Timestamp at={last_sent_at} /> : "–") },
        ]}
      />
      {channel && show && (
        <Messages channel={channel} show={show} onClose={() => filters.setAll({ channel: null, show: null })} />
      )}
    </Section>
  );
}

function ChannelState({ status }: { status: Status }) {
  const { configured, retrying, failed, sent, last_fault } = status;
  const states: [boolean, Tone, string][] = [
    [!configured, status.channel === "email" ? "bad" : "neutral", "Not set up"],
    [retrying > 0, "bad", "Retrying"],
    [failed > 0, "warning", "Some failed"],
    [sent > 0, "good", "Sending"],
  ];
  const [, tone, words] = states.find(([holds]) => holds) ?? [true, "neutral" as const, "Nothing sent"];
  return (
    <>
      <Tag tone={tone}>{words}</Tag>{" "}
      {retrying > 0 && <CountLink value={retrying} to={`?channel=${status.channel}&show=retrying`} label="retrying" />}
      {last_fault && (
        <Text size="xs" c="dimmed" mt={2}>
          Latest fault: {last_fault}
        </Text>
      )}
    </>
  );
}

function Messages({ channel, show, onClose }: { channel: Channel; show: Group; onClose: () => void }) {
  const [page, setPage] = useState(1);
  return (
    <RowsPanel
      title={`${CHANNELS[channel]}: ${show}`}
      query={api.useQuery("get", "/api/operations/messages", { params: { query: { channel, show, page } } })}
      columns={[
        { title: "Queued", cell: ({ queued_at }) => <Timestamp at={queued_at} /> },
        {
          title: "Study",
          cell: ({ study, fault }) => (
            <>
              {study}
              <Text size="xs" c="dimmed">
                {fault}
              </Text>
            </>
          ),
        },
        { title: "Attempts", align: "right", cell: ({ attempts }) => count(attempts) },
      ]}
      onPage={setPage}
      onClose={onClose}
    />
  );
}
