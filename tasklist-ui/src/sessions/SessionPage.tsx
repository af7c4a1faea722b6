import { Alert, Grid, Stack, Text } from "@mantine/core";
import { IconFlag } from "@tabler/icons-react";
import { useParams } from "react-router";
import { SessionReplay } from "../adaptive/SessionReplay";
import { api } from "../api/client";
import { NotFound } from "../app/NotFound";
import { History } from "../audit/History";
import { ReportMenu } from "../exports/ReportMenu";
import type { Participant } from "../participants/participant";
import { CountingButton } from "../review/CountingButton";
import { RecordNotes } from "../review/RecordNotes";
import { RecordSignatures } from "../signatures/RecordSignatures";
import { useStudy } from "../study/useStudy";
import { Facts } from "../ui/Facts";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { TextLink } from "../ui/TextLink";
import { Timestamp } from "../ui/Timestamp";
import { formatDuration } from "../ui/time";
import { Device } from "./Device";
import { InstrumentCard } from "./InstrumentCard";
import { RawData } from "./RawData";
import { SessionStatus } from "./SessionStatus";
import { FLAGS, type SessionDetail } from "./session";
import { Trials } from "./Trials";

export function SessionPage() {
  const id = useParams().sessionId ?? "";
  return (
    <Loaded query={api.useQuery("get", "/api/sessions/{id}", { params: { path: { id } } })}>
      {(session) => <OfParticipant key={id} session={session} />}
    </Loaded>
  );
}

function OfParticipant({ session }: { session: SessionDetail }) {
  const study = useStudy();
  return (
    <Loaded query={api.useQuery("get", "/api/participants/{id}", { params: { path: { id: session.participant_id } } })}>
      {(participant) =>
        participant.study_id === study.id ? <Details session={session} participant={participant} /> : <NotFound />
      }
    </Loaded>
  );
}

function Details({ session, participant }: { session: SessionDetail; participant: Participant }) {
  const study = useStudy();
  return (
    <>
      <PageHeader
        title={`${participant.code}: ${session.visit_name ?? "Unknown visit"}`}
        tags={<SessionStatus session={session} />}
        description={
          <>
            One of{" "}
            <TextLink to={study.url(`participants/${participant.id}/sessions`)} underline="always">
              {participant.code}'s sessions
            </TextLink>{" "}
            · {study.site(participant.site_id)?.name}
          </>
        }
      >
        {study.canChange("enter_data", participant.site_id) && <CountingButton session={session} />}
        {session.counts && study.can("view_reports", participant.site_id) && (
          <ReportMenu participantId={participant.id} sessionId={session.id} />
        )}
      </PageHeader>
      <Stack>
        {session.flags.length > 0 && (
          <Alert color="yellow" icon={<IconFlag aria-hidden />} role="note">
            {session.flags.map((flag) => (
              <Text key={flag} size="sm">
                <b>{FLAGS[flag][0]}.</b> {FLAGS[flag][1]}
              </Text>
            ))}
          </Alert>
        )}
        <Grid>
          <Grid.Col span={{ base: 12, lg: 8 }}>
            <Stack>
              <Results session={session} mayQuery={study.canChange("raise_queries", participant.site_id)} />
              <RecordSignatures type="session" id={session.id} />
              <RecordNotes participantId={participant.id} siteId={participant.site_id} sessionId={session.id} />
            </Stack>
          </Grid.Col>
          <Grid.Col span={{ base: 12, lg: 4 }}>
            <Stack>
              <Times session={session} />
              <Device session={session} />
              <RawData session={session} />
            </Stack>
          </Grid.Col>
        </Grid>
        {study.can("search_trail", participant.site_id) && (
          <Section title="History">
            <History participantId={participant.id} subject={session.id} zone={session.timezone} />
          </Section>
        )}
      </Stack>
    </>
  );
}

function Results({ session, mayQuery }: { session: SessionDetail; mayQuery: boolean }) {
  const trials = api.useQuery("get", "/api/sessions/{id}/trials", { params: { path: { id: session.id } } });
  return (
    <Stack>
      {session.instruments.length === 0 && (
        <Section title="No scores to show">
          <Text size="sm" c="dimmed">
            {session.status === "in_progress"
              ? "A session is scored when it ends."
              : "Its battery is unknown, or its instruments are withheld from you."}
          </Text>
        </Section>
      )}
      <ProblemAlert error={trials.error} onRetry={trials.refetch} />
      {session.instruments.map((instrument) => (
        <InstrumentCard
          key={instrument.key}
          instrument={instrument}
          standings={session.standings[instrument.key] ?? {}}
          queriedIn={mayQuery ? session.id : undefined}
        >
          <Trials
            name={instrument.name}
            trials={trials.data?.find(({ key }) => key === instrument.key)?.trials ?? []}
          />
        </InstrumentCard>
      ))}
      <SessionReplay sessionId={session.id} />
    </Stack>
  );
}

function Times({ session }: { session: SessionDetail }) {
  const time = (at: string | null | undefined) => at && <Timestamp at={at} zone={session.timezone} />;
  const { finished_at, started_at } = session;
  return (
    <Section title="Session">
      <Facts
        of={{
          Started: time(started_at),
          Finished: time(finished_at),
          Received: time(session.ending_received_at),
          Duration: finished_at && formatDuration(Date.parse(finished_at) - Date.parse(started_at)),
          Battery: session.battery_code && `${session.battery_code}, version ${session.battery_version}`,
        }}
      />
    </Section>
  );
}
