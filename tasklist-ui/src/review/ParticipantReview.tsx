import { Stack } from "@mantine/core";
import type { Participant } from "../participants/participant";
import { RecordSignatures } from "../signatures/RecordSignatures";
import { Section } from "../ui/Section";
import { HeldData } from "./HeldData";
import { QueryList } from "./QueryList";
import { RecordLocks } from "./RecordLocks";
import { RecordNotes } from "./RecordNotes";

export function ParticipantReview({ participant }: { participant: Participant }) {
  const { id, site_id } = participant;
  return (
    <Stack>
      <HeldData participantId={id} siteId={site_id} />
      <RecordSignatures type="casebook" id={id} title="Casebook signatures" />
      <RecordLocks participant={participant} />
      <Section title="Queries">
        <QueryList filter={{ participant_id: id }} />
      </Section>
      <RecordNotes participantId={id} siteId={site_id} />
    </Stack>
  );
}
