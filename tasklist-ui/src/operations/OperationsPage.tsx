import { Button, SimpleGrid, Stack, Text } from "@mantine/core";
import { api, http, type Schemas } from "../api/client";
import { useAction } from "../api/queries";
import { CHANNELS } from "../messages/words";
import { formatDuration } from "../sessions/session";
import { DataTable } from "../ui/DataTable";
import { Facts } from "../ui/Facts";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Section } from "../ui/Section";
import { Tag, type Tone } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { count, plural } from "../ui/words";
import { FailedJobs, REFRESH_MS } from "./FailedJobs";

type Health = Schemas["OperationsOperationsRoutesHealth"];

/** The engine looks for due timers every second, so a lag of a minute means that it is busy or stuck. */
const LATE_SECONDS = 60;

export function OperationsPage() {
  const health = api.useQuery("get", "/api/operations", {}, { refetchInterval: REFRESH_MS });
  return (
    <>
      <PageHeader
        title="Operations"
        description="How the server is keeping up, over all studies. This page refreshes itself."
      />
      <Stack>
        <FailedJobs />
        <Loaded query={health}>
          {({ timers, index, channels }) => (
            <>
              <SimpleGrid cols={{ base: 1, sm: 2 }}>
                <Timers timers={timers} />
                <SearchIndex index={index} />
              </SimpleGrid>
              <Channels channels={channels} />
            </>
          )}
        </Loaded>
      </Stack>
    </>
  );
}

function Timers({ timers: { due, lag_seconds } }: Pick<Health, "timers">) {
  return (
    <Section
      title="Timers"
      description="They open and close windows, and send reminders."
      actions={lag_seconds < LATE_SECONDS ? <Tag tone="good">On time</Tag> : <Tag tone="bad">Running late</Tag>}
    >
      <Facts columns={2} of={{ "Due now": count(due), "Longest wait": formatDuration(lag_seconds * 1000) }} />
    </Section>
  );
}

function SearchIndex({ index: { entries_behind, changes_behind, rebuilding } }: Pick<Health, "index">) {
  const rebuild = useAction(() => http.POST("/api/operations/reindex"), {
    done: "The indexes are being rebuilt. Searches go on meanwhile.",
  });
  const down = entries_behind == null;
  const states: [boolean, Tone, string][] = [
    [down, "bad", "Not answering"],
    [rebuilding, "info", "Rebuilding"],
    [Boolean(entries_behind || changes_behind), "info", "Catching up"],
  ];
  const [, tone, words] = states.find(([holds]) => holds) ?? [true, "good" as const, "Up to date"];
  return (
    <Section
      title="Search index"
      description={down ? "Nothing is lost: it catches up once it is back." : "It serves audit search and Dashboards."}
      actions={<Tag tone={tone}>{words}</Tag>}
    >
      <Facts
        columns={2}
        of={{
          "Audit entries behind": down ? "Unknown" : count(entries_behind),
          "Sessions and windows behind": plural(changes_behind, "change"),
        }}
      />
      <Button
        variant="default"
        size="xs"
        mt="md"
        mr="auto"
        disabled={down || rebuilding}
        loading={rebuild.isPending}
        onClick={() => rebuild.mutate()}
      >
        Rebuild the index
      </Button>
    </Section>
  );
}

function Channels({ channels }: Pick<Health, "channels">) {
  return (
    <Section
      title="Mail and other messages"
      description="Those of the last 7 days. Each study's Messages page lists its own."
    >
      <DataTable
        label="Channels"
        rows={channels}
        rowKey={({ channel }) => channel}
        columns={[
          { title: "Channel", cell: ({ channel }) => CHANNELS[channel] },
          { title: "State", cell: (status) => <ChannelState status={status} /> },
          { title: "Sent", align: "right", cell: ({ sent }) => count(sent) },
          { title: "Waiting", align: "right", cell: ({ waiting }) => count(waiting) },
          { title: "Failed", align: "right", cell: ({ failed }) => count(failed) },
          { title: "Last sent", cell: ({ last_sent_at }) => (last_sent_at ? <Timestamp at={last_sent_at} /> : "–") },
        ]}
      />
    </Section>
  );
}

function ChannelState({ status }: { status: Health["channels"][number] }) {
  const { configured, retrying, failed, sent, last_fault } = status;
  const states: [boolean, Tone, string][] = [
    [!configured, status.channel === "email" ? "bad" : "neutral", "Not set up"],
    [retrying > 0, "bad", `Retrying ${count(retrying)}`],
    [failed > 0, "warning", "Some failed"],
    [sent > 0, "good", "Sending"],
  ];
  const [, tone, words] = states.find(([holds]) => holds) ?? [true, "neutral" as const, "Nothing sent"];
  return (
    <>
      <Tag tone={tone}>{words}</Tag>
      {last_fault && (
        <Text size="xs" c="dimmed" mt={2}>
          Latest fault: {last_fault}
        </Text>
      )}
    </>
  );
}
