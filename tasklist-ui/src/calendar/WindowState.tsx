import { Text } from "@mantine/core";
import { useStudy } from "../study/useStudy";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { formatSpan, STATES, type VisitWindow, whyNotOffered } from "./windows";

export function WindowState({ window }: { window: VisitWindow }) {
  const { label, tone, icon } = STATES[window.state];
  const { status } = useStudy();
  const why = whyNotOffered(window.offer, status === "completed" || status === "archived");
  const answeredAt = window.finished_at ?? window.declined_at;
  return (
    <>
      <Tag tone={tone} icon={icon}>
        {label}
      </Tag>
      <Text size="xs" c="dimmed" mt={2}>
        {answeredAt ? <Timestamp at={answeredAt} zone={window.timezone ?? undefined} /> : why}
      </Text>
    </>
  );
}

/** A window from before a move keeps its old zone, which is then named. */
export function WindowDates({ window, zone }: { window: VisitWindow; zone: string }) {
  const { opens_at, closes_at, timezone, start_day, end_day } = window;
  const days = start_day === end_day ? `day ${start_day}` : `days ${start_day} to ${end_day}`;
  if (!opens_at || !closes_at || !timezone) {
    return `No date yet · ${days}`;
  }
  return `${formatSpan(opens_at, closes_at, timezone)}${timezone === zone ? "" : ` (${timezone})`} · ${days}`;
}
