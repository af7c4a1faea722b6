// These routes exist only in demo mode, so the generated types do not have them.
import { send } from "../api/client";

interface DemoTime {
  now: string;
  next_timer_at: string | null;
}

interface Email {
  id: number;
  received_at: string;
  to: string;
  subject: string;
  text: string;
  links: string[];
}

async function call<Reply>(path: string, init?: RequestInit): Promise<Reply> {
  return (await send(new Request(`/api/demo${path}`, init))).json();
}

export function demoTime(): Promise<DemoTime> {
  return call("");
}

export function moveClock(move: { to: string } | { by: string }): Promise<DemoTime> {
  return call("/clock", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(move),
  });
}

export function inbox(
  query: Record<string, string>,
): Promise<{ items: Email[]; page: number; size: number; total: number }> {
  return call(`/inbox?${new URLSearchParams(query)}`);
}
