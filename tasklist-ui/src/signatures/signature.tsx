import type { Schemas } from "../api/client";
import { Tag, type Tone } from "../ui/Tag";

export type SigningState = Schemas["SignatureRequestRoutesSigningState"];
export type SignatureRequest = Schemas["SignatureSignatureRequest"];
export type Signature = Schemas["SignatureRecordSignature"];
export type Meaning = Signature["meaning"];

/** Names a record that can be signed. A casebook has its participant's id, and a protocol release its study's. */
export interface RecordKey {
  type: Signature["record_type"];
  id: string;
}

const STATUSES: Record<SignatureRequest["status"], [Tone, string]> = {
  awaiting_signature: ["info", "To be signed"],
  awaiting_countersignature: ["info", "To be countersigned"],
  signed: ["good", "Signed"],
  rejected: ["bad", "Rejected"],
  cancelled: ["neutral", "Cancelled"],
  superseded: ["warning", "Superseded"],
};

export function waits({ status }: SignatureRequest): boolean {
  return status === "awaiting_signature" || status === "awaiting_countersignature";
}

export function RequestStatus({ request }: { request: SignatureRequest }) {
  const [tone, words] = STATUSES[request.status];
  return <Tag tone={tone}>{words}</Tag>;
}

export function meaningsFor({ type }: RecordKey): [Meaning, ...Meaning[]] {
  return type === "consent"
    ? ["consent_verification"]
    : type === "protocol"
      ? ["approval", "review", "responsibility", "authorship"]
      : ["approval", "review", "responsibility", "authorship", "data_lock", "query_resolution"];
}

export function lockLabel({ type }: RecordKey): string {
  return `Lock ${type === "session" ? "the visit" : "the participant's record"} once it is signed`;
}

export const COUNTERSIGN_LABEL = "A second person must countersign";
