import type { Schemas } from "../api/client";
import { inWords } from "../ui/words";

export type Message = Schemas["NotificationMessage"];
export type Channel = Message["channel"];

export const CHANNELS: Record<Channel, string> = { email: "Email", sms: "Text message", push: "Push notification" };

/** The built-in templates, and when each is used. */
export const BUILT_IN = new Map([
  ["window_open", { label: "Window open", when: "Sent when a visit's window opens." }],
  ["reminder", { label: "Reminder", when: "For reminders, unless the schedule names another template that exists." }],
  ["reminder_24h", { label: "Coming up", when: "For a reminder before the opening that names reminder_24h." }],
  ["invitation", { label: "Invitation", when: "Sent when staff send a participant their link." }],
]);

export function templateLabel(name: string): string {
  return BUILT_IN.get(name)?.label ?? inWords(name);
}
