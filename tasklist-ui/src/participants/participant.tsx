import type { Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Tag, type Tone } from "../ui/Tag";
import { TextLink } from "../ui/TextLink";
import { inWords } from "../ui/words";

export type Participant = Schemas["ParticipantParticipantRoutesParticipantView"];

export const STATUS_TONES: Record<Participant["status"], Tone> = {
  active: "good",
  paused: "warning",
  withdrawn: "neutral",
};

export function ParticipantStatus({ status }: { status: Participant["status"] }) {
  return <Tag tone={STATUS_TONES[status]}>{inWords(status)}</Tag>;
}

export function ParticipantLink({ id, code, tab }: { id: string; code: string; tab?: string }) {
  return (
    <TextLink
      to={useStudy().url(`participants/${id}${tab ? `/${tab}` : ""}`)}
      fw={600}
      style={{ whiteSpace: "nowrap" }}
    >
      {code}
    </TextLink>
  );
}
