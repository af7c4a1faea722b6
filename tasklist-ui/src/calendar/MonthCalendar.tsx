import { ActionIcon, Group, Text } from "@mantine/core";
import { IconChevronLeft, IconChevronRight } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { allPages } from "../api/allPages";
import { http } from "../api/client";
import type { Participant } from "../participants/participant";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { formatDate } from "../ui/time";
import { DayMark, describeTally, MarkLegend } from "./DayMark";
import { addDays, addMonths, daysOf } from "./month";
import type { VisitWindow } from "./windows";

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

interface Props {
  participant: Participant;
  today: string;
  chosen: string | null;
  onChoose: (date: string | null) => void;
}

export function MonthCalendar({ participant, today, chosen, onChoose }: Props) {
  const [turnedTo, turn] = useState<string>();
  const month = turnedTo ?? today.slice(0, 7);
  const windows = useQuery({
    queryKey: ["month", participant.id, month],
    queryFn: () => windowsOf(participant.id, month),
  });
  const first = new Date(`${month}-01`);
  return (
    <Section
      title={first.toLocaleDateString("en-GB", { month: "long", year: "numeric", timeZone: "UTC" })}
      actions={
        <Group gap={4}>
          <ActionIcon variant="default" aria-label="Previous month" onClick={() => turn(addMonths(month, -1))}>
            <IconChevronLeft size={16} />
          </ActionIcon>
          <ActionIcon variant="default" aria-label="Next month" onClick={() => turn(addMonths(month, 1))}>
            <IconChevronRight size={16} />
          </ActionIcon>
        </Group>
      }
    >
      <ProblemAlert error={windows.error} onRetry={windows.refetch} />
      <div className="month" aria-busy={windows.isPending}>
        {WEEKDAYS.map((weekday) => (
          <Text key={weekday} inherit c="dimmed" mb={4} aria-hidden>
            {weekday}
          </Text>
        ))}
        {daysOf(month, windows.data ?? [], today, participant.timezone).map((day, index) => (
          <button
            key={day.date}
            type="button"
            className="month-day"
            style={index === 0 ? { gridColumn: first.getUTCDay() || 7 } : undefined}
            data-in-window={day.inWindow}
            aria-current={day.date === today ? "date" : undefined}
            aria-pressed={day.date === chosen}
            aria-label={`${formatDate(day.date, "UTC")}: ${describeTally(day)}`}
            title={describeTally(day)}
            onClick={() => onChoose(day.date === chosen ? null : day.date)}
          >
            <span>{index + 1}</span>
            <DayMark tally={day} />
          </button>
        ))}
      </div>
      <Text size="xs" c="dimmed" mt="sm" mb={6}>
        Shaded days are inside a window.
      </Text>
      <MarkLegend />
    </Section>
  );
}

/** With a day to spare at each end, since windows keep the zone that they had. */
function windowsOf(id: string, month: string): Promise<VisitWindow[]> {
  const range = { from: `${addDays(`${month}-01`, -1)}T00:00:00Z`, to: `${addMonths(month, 1)}-02T00:00:00Z` };
  return allPages((page) =>
    http.GET("/api/participants/{id}/windows", { params: { path: { id }, query: { ...range, ...page } } }),
  );
}
