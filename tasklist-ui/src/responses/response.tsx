import type { Schemas } from "../api/client";
import { Tag } from "../ui/Tag";

export type Response = Schemas["ResponseResponse"];
export type ResponseDetail = Schemas["ResponseResponseDetail"];

export function ResponseState({ response: { errors, source } }: { response: Response }) {
  if (errors.length > 0) {
    return <Tag tone="bad">Rejected</Tag>;
  }
  if (source === "amendment" || source === "staff") {
    return <Tag tone="info">{source === "staff" ? "Entered by staff" : "Amended"}</Tag>;
  }
  return <Tag tone="good">Submitted</Tag>;
}
