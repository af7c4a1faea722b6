import { Alert, Anchor, Button, Drawer, List, Stack, Text } from "@mantine/core";
import { IconDownload, IconFlag } from "@tabler/icons-react";
import { SessionReplay } from "../adaptive/SessionReplay";
import { api } from "../api/client";
import { CountingButton } from "../review/CountingButton";
import { RecordNotes } from "../review/RecordNotes";
import { RecordSignatures } from "../signatures/RecordSignatures";
import { useStudy } from "../study/useStudy";
import { Facts } from "../ui/Facts";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { inWords, languageName, plural } from "../ui/words";
import { InstrumentCard } from "./InstrumentCard";
import { FLAGS, formatDuration, type Session, type SessionDetail, STATUSES } from "./session";

export function SessionStatus({ session: { status, counts } }: { session: Pick<Session, "status" | "counts"> }) {
  if (status === "completed") {
    return <Tag tone={counts ? "good" : "warning"}>{counts ? "Completed" : "Not counted"}</Tag>;
  }
  return <Tag tone={status === "in_progress" ? "info" : "neutral"}>{STATUSES[status]}</Tag>;
}

/** Shows the session that the address names. */
export function SessionDrawer() {
  const filters = useFilters();
  const id = filters.get("session");
  const query = api.useQuery(
    "get",
    "/api/sessions/{id}",
    { params: { path: { id: id ?? "" } } },
    { enabled: id !== undefined },
  );
  const title = query.data ? `${query.data.participant_code}: ${query.data.visit_name ?? "Unknown visit"}` : "Session";
  return (
    <Drawer
      opened={id !== undefined}
      // Escape reaches every open dialog, and should close only the one on top.
      onClose={() => document.querySelector(".mantine-Modal-content") || filters.put("session", null)}
      position="right"
      size="xl"
      title={<b>{title}</b>}
      closeButtonProps={{ "aria-label": "Close" }}
    >
      <Loaded query={query}>{(session) => <Details session={session} />}</Loaded>
    </Drawer>
  );
}

function Details({ session }: { session: SessionDetail }) {
  const time = (at: string | null | undefined) => at && <Timestamp at={at} zone={session.timezone} />;
  const { finished_at, started_at } = session;
  const { can, sites } = useStudy();
  const siteId = sites.find(({ code }) => code === session.site_code)?.id;
  return (
    <Stack>
      <Facts
        columns={3}
        of={{
          Status: <SessionStatus session={session} />,
          Battery: session.battery_code && `${session.battery_code}, version ${session.battery_version}`,
          Duration: finished_at && formatDuration(Date.parse(finished_at) - Date.parse(started_at)),
          Started: time(started_at),
          Finished: time(finished_at),
          Received: time(session.ending_received_at),
        }}
      />
      {session.flags.length > 0 && (
        <Alert color="yellow" icon={<IconFlag aria-hidden />}>
          {session.flags.map((flag) => (
            <Text key={flag} size="sm">
              <b>{FLAGS[flag][0]}.</b> {FLAGS[flag][1]}
            </Text>
          ))}
        </Alert>
      )}
      {can("enter_data", siteId) && <CountingButton session={session} />}
      {session.status === "in_progress" && <Text size="sm">A session is scored when it ends.</Text>}
      {session.instruments.map((instrument) => (
        <InstrumentCard
          key={instrument.key}
          instrument={instrument}
          queriedIn={can("raise_queries", siteId) ? session.id : undefined}
          standings={session.standings[instrument.key] ?? {}}
        />
      ))}
      <RecordSignatures type="session" id={session.id} />
      <RecordNotes participantId={session.participant_id} siteId={siteId} sessionId={session.id} />
      <SessionReplay sessionId={session.id} />
      <Device session={session} />
      <RawData session={session} />
    </Stack>
  );
}

function Device({ session }: { session: SessionDetail }) {
  // A device may say anything of itself.
  const said = (name: string) => {
    const value = (session.device as Record<string, unknown>)[name];
    return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
  };
  const ahead = Date.parse(session.device_started_at) - Date.parse(session.started_at);
  return (
    <Section title="Device" description={said("user_agent")}>
      <Facts
        columns={3}
        of={{
          Kind: inWords(said("platform") ?? "unknown"),
          Screen: said("screen_width_px") && `${said("screen_width_px")} × ${said("screen_height_px")} px`,
          Clock: Math.abs(ahead) < 1000 ? "Right" : `${formatDuration(ahead)} ${ahead > 0 ? "fast" : "slow"}`,
          Setting: session.supervised ? "Shared device" : "Own device",
          Language: ["en", "fr", "es"].includes(session.language) ? languageName(session.language) : session.language,
          "Alternate form": session.form + 1,
        }}
      />
    </Section>
  );
}

function RawData({ session }: { session: SessionDetail }) {
  const base = `/api/sessions/${session.id}`;
  return (
    <Section
      title="Raw data"
      description="Every event as the device sent it. Downloads are entered in the audit trail."
      actions={
        <Button
          component="a"
          href={`${base}/events`}
          download
          variant="default"
          leftSection={<IconDownload size={16} aria-hidden />}
        >
          Download
        </Button>
      }
    >
      <Facts of={{ "SHA-256, as in the trail": session.events_sha256 }} />
      <List size="sm" mt="xs">
        {session.kept_for_review.map(({ sha256, cause, bytes }) => (
          <List.Item key={sha256}>
            {cause}{" "}
            <Anchor href={`${base}/kept/${sha256}`} download fz="inherit" underline="always">
              Download what was kept ({plural(bytes, "byte")})
            </Anchor>
          </List.Item>
        ))}
      </List>
    </Section>
  );
}
