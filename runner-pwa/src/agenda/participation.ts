import type { Home } from "../server/home";

/** Only `active` offers visits. The other three each have a message in their place. */
type Participation = "active" | "paused" | "withdrawn" | "ended";

export function participation({ participant, study }: Home): Participation {
  if (participant.status === "withdrawn") return "withdrawn";
  if (study.status === "completed" || study.status === "archived") return "ended";
  return study.status === "paused" ? "paused" : participant.status;
}

/** Whether visits may still come, so that consent and reminders matter. */
export function takesPart(home: Home): boolean {
  return ["active", "paused"].includes(participation(home));
}
