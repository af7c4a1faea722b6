import { Group, Text } from "@mantine/core";
import { IconCheck, IconCircleHalf2, IconClock, IconPlayerPlay, IconX } from "@tabler/icons-react";
import type { Tally } from "./month";
import "./calendar.css";

/** Each has its own shape, so that none is told by colour alone. */
const MARKS = {
  completed: { label: "Completed", tone: "good", Shape: IconCheck },
  partly: { label: "Partly", tone: "warning", Shape: IconCircleHalf2 },
  missed: { label: "Missed", tone: "bad", Shape: IconX },
  open: { label: "Open", tone: "info", Shape: IconPlayerPlay },
  upcoming: { label: "Upcoming", tone: "neutral", Shape: IconClock },
};

type Kind = keyof typeof MARKS;

function kindOf({ completed, missed, open, upcoming }: Tally): Kind | undefined {
  const holds: Record<Kind, boolean> = {
    open: open > 0,
    partly: completed > 0 && missed > 0,
    completed: completed > 0,
    missed: missed > 0,
    upcoming: upcoming > 0,
  };
  return (Object.keys(holds) as Kind[]).find((kind) => holds[kind]);
}

/** "2 completed, 1 missed". */
export function describeTally(tally: Tally): string {
  const kinds = (["completed", "missed", "open", "upcoming"] as const).filter((kind) => tally[kind] > 0);
  return kinds.map((kind) => `${tally[kind]} ${kind}`).join(", ") || "nothing due";
}

export function DayMark({ tally }: { tally: Tally }) {
  return <Mark kind={kindOf(tally)} />;
}

function Mark({ kind }: { kind: Kind | undefined }) {
  const mark = kind && MARKS[kind];
  return (
    <span className="day-mark" data-tone={mark?.tone}>
      {mark && <mark.Shape size={13} stroke={2.75} aria-hidden />}
    </span>
  );
}

export function MarkLegend({ without }: { without?: Kind }) {
  return (
    <Group gap="sm" style={{ rowGap: 4 }}>
      {(Object.keys(MARKS) as Kind[])
        .filter((kind) => kind !== without)
        .map((kind) => (
          <Group key={kind} gap={4}>
            <Mark kind={kind} />
            <Text size="xs" c="dimmed">
              {MARKS[kind].label}
            </Text>
          </Group>
        ))}
    </Group>
  );
}
