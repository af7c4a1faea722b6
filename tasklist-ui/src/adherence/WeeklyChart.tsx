import { ActionIcon, Group, Text } from "@mantine/core";
import { IconChevronLeft, IconChevronRight } from "@tabler/icons-react";
import { useState } from "react";
import { Link } from "react-router";
import { addDays } from "../calendar/month";
import { formatDate } from "../ui/time";
import { type Adherence, describeAdherence, percent } from "./AdherenceBar";
import { useCountedUrl } from "./CompletedLink";

const SHOWN = 8;
const PARTS = { compliant: "Completed", noncompliant: "Missed", unknown: "Open" } as const;

export function WeeklyChart({
  weeks,
  threshold,
  filter,
}: {
  weeks: { week: string; adherence: Adherence }[];
  threshold: number;
  /** What else the weeks' windows have in common. */
  filter: Record<string, string>;
}) {
  const url = useCountedUrl();
  const [back, setBack] = useState(0);
  const end = Math.max(weeks.length - back, Math.min(SHOWN, weeks.length));
  return (
    <>
      <div className="weeks">
        <div className="weeks-threshold" style={{ bottom: `calc(var(--axis) + var(--plot) * ${threshold / 100})` }} />
        {weeks.slice(Math.max(0, end - SHOWN), end).map(({ week, adherence }) => {
          const words = `Week of ${formatDate(week, "UTC")}: ${percent(adherence)}, ${describeAdherence(adherence)}`;
          return (
            <Link
              key={week}
              to={url({ ...filter, from: week, to: addDays(week, 6) })}
              className="week"
              aria-label={words}
              title={words}
            >
              <b>{percent(adherence)}</b>
              <div className="week-column">
                {(Object.keys(PARTS) as (keyof typeof PARTS)[]).map((part) => (
                  <span key={part} data-part={part} style={{ flexGrow: adherence[part] }} />
                ))}
              </div>
              <span>{formatDate(week, "UTC").slice(0, -5)}</span>
            </Link>
          );
        })}
      </div>
      <Group gap="sm" mt="sm">
        {Object.entries({ ...PARTS, threshold: `Threshold, ${threshold}%` }).map(([part, label]) => (
          <Text key={part} size="xs" c="dimmed">
            <span className="swatch" data-part={part} /> {label}
          </Text>
        ))}
        {weeks.length > SHOWN && (
          <Group gap={4} ml="auto">
            <ActionIcon
              variant="default"
              aria-label="Earlier weeks"
              disabled={end <= SHOWN}
              onClick={() => setBack(back + SHOWN)}
            >
              <IconChevronLeft size={16} />
            </ActionIcon>
            <ActionIcon
              variant="default"
              aria-label="Later weeks"
              disabled={back === 0}
              onClick={() => setBack(back - SHOWN)}
            >
              <IconChevronRight size={16} />
            </ActionIcon>
          </Group>
        )}
      </Group>
    </>
  );
}
