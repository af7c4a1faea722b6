import { useParams } from "react-router";
import { api } from "../api/client";
import { NotFound } from "../app/NotFound";
import { participantTabs } from "../app/slots";
import { LifeEventsMenu } from "../calendar/LifeEvents";
import { ReportMenu } from "../exports/ReportMenu";
import { LockedTag } from "../review/RecordLocks";
import { useStudy } from "../study/useStudy";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { RouteTabs } from "../ui/RouteTabs";
import { languageName } from "../ui/words";
import { ContactButton } from "./ContactDetails";
import { type Participant, ParticipantStatus } from "./participant";

export function ParticipantPage() {
  const study = useStudy();
  const id = useParams().participantId ?? "";
  return (
    <Loaded query={api.useQuery("get", "/api/participants/{id}", { params: { path: { id } } })}>
      {(participant) =>
        participant.study_id === study.id ? <ParticipantRecord key={id} participant={participant} /> : <NotFound />
      }
    </Loaded>
  );
}

function ParticipantRecord({ participant }: { participant: Participant }) {
  const study = useStudy();
  const facts = [
    study.site(participant.site_id)?.name,
    participant.arm && `${participant.arm} arm`,
    languageName(participant.language),
    participant.timezone.replaceAll("_", " "),
  ];
  return (
    <>
      <PageHeader
        title={participant.code}
        tags={
          <>
            <ParticipantStatus status={participant.status} />
            <LockedTag participantId={participant.id} />
          </>
        }
        description={facts.filter(Boolean).join(" · ")}
      >
        {study.can("view_identities", participant.site_id) && <ContactButton participant={participant} />}
        {study.can("view_reports", participant.site_id) && <ReportMenu participantId={participant.id} />}
        {study.canChange("manage_participants", participant.site_id) && participant.status !== "withdrawn" && (
          <LifeEventsMenu participant={participant} />
        )}
      </PageHeader>
      <RouteTabs
        base={study.url(`participants/${participant.id}`)}
        tabs={participantTabs
          .filter(({ needs }) => study.can(needs, participant.site_id))
          .map(({ path, label, Screen }) => ({ path, label, content: <Screen participant={participant} /> }))}
      />
    </>
  );
}
