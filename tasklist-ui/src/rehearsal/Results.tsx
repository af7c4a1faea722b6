import { Alert, Group, List, SimpleGrid, Stack, Text, Title } from "@mantine/core";
import { IconAlertCircle, IconAlertTriangle, IconCheck } from "@tabler/icons-react";
import { useMemo } from "react";
import type { Schemas } from "../api/client";
import { STATES } from "../calendar/windows";
import { heat, type Paint, PaintedDiagram } from "../live/PaintedDiagram";
import { DataTable } from "../ui/DataTable";
import { Download } from "../ui/Download";
import { Facts } from "../ui/Facts";
import { Findings } from "../ui/Findings";
import { Tag } from "../ui/Tag";
import { count, inWords, plural } from "../ui/words";
import { WeeklyLoad } from "./WeeklyLoad";

type Report = Schemas["RehearsalReport"];

const LEGEND = {
  faded: "Nobody",
  "heat-1": "Up to a quarter",
  "heat-2": "Up to half",
  "heat-3": "Up to three quarters",
  "heat-4": "More",
  fault: "Stuck or never reached",
};

export function Results({ report, diagram, outdated }: { report: Report; diagram: string; outdated: boolean }) {
  const paints = useMemo(() => paintsOf(report), [report]);
  const tasks = Object.entries(report.tasks);
  const states = Object.entries(STATES).filter(([state]) => state === "completed" || report.windows[state]);
  return (
    <Stack component="section" aria-label="Rehearsal results">
      <Group justify="space-between">
        <Title order={3}>Rehearsal results</Title>
        <Download name="rehearsal.json" text={JSON.stringify(report, null, 2)}>
          Save the report
        </Download>
      </Group>
      {outdated && <Alert color="gray">The design has changed since this rehearsal. Rehearse it again.</Alert>}
      <Verdict report={report} />
      <Findings errors={report.errors} warnings={report.warnings} />
      <Facts
        columns={4}
        of={{
          Cohort: `${plural(report.participants, "participant")}${report.arms.length > 0 ? ` in ${plural(report.arms.length, "arm")}` : ""}`,
          Adherence: typeof report.adherence_percent === "number" ? `${report.adherence_percent}%` : null,
          Messages: `${count(report.messages)}, with ${plural(report.reminders, "reminder")}`,
          "Staff tasks": tasks.map(([kind, number]) => `${inWords(kind)}: ${count(number)}`).join(", ") || "None",
        }}
      />
      <Title order={4}>Paths taken</Title>
      <PaintedDiagram xml={diagram} paints={paints} legend={LEGEND} />
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing="xl">
        <WeeklyLoad noun="message" title="Messages per week" loads={report.weeks.map((week) => week.messages)} />
        <WeeklyLoad noun="task" title="Staff tasks per week" loads={report.weeks.map((week) => week.tasks)} />
      </SimpleGrid>
      <Title order={4}>Windows by state</Title>
      <DataTable
        label="Windows by state"
        rows={[
          ...report.visits,
          { element: "", name: "All visits", participants: report.participants, windows: report.windows },
        ]}
        rowKey={({ element }) => element}
        columns={[
          {
            title: "Visit",
            cell: ({ element, name }) => (
              <Text size="sm" fw={element ? undefined : 600}>
                {name}
              </Text>
            ),
          },
          {
            title: "Participants offered it",
            align: "right",
            cell: ({ element, participants }) => element && count(participants),
          },
          ...states.map(([state, { label }]) => ({
            title: label,
            align: "right" as const,
            cell: ({ windows }: Report["visits"][number]) => count(windows[state] ?? 0),
          })),
        ]}
      />
    </Stack>
  );
}

function Verdict({ report: { stuck, stuck_at, never_reached } }: { report: Report }) {
  return (
    <>
      {(stuck === 0 || never_reached.length === 0) && (
        <Group gap="xs">
          {stuck === 0 && (
            <Tag tone="good" icon={IconCheck}>
              Nobody got stuck
            </Tag>
          )}
          {never_reached.length === 0 && (
            <Tag tone="good" icon={IconCheck}>
              Every visit was reached
            </Tag>
          )}
        </Group>
      )}
      {stuck > 0 && (
        <Alert color="red" icon={<IconAlertCircle aria-hidden />} title={`${plural(stuck, "participant")} got stuck`}>
          <Causes of={stuck_at.map((at) => ({ ...at, name: `${at.name} (${count(at.participants)})` }))} />
        </Alert>
      )}
      {never_reached.length > 0 && (
        <Alert
          data-tone="warning"
          icon={<IconAlertTriangle aria-hidden />}
          title={`${plural(never_reached.length, "visit")} never reached`}
        >
          <Causes of={never_reached} />
        </Alert>
      )}
    </>
  );
}

function Causes({ of }: { of: Report["never_reached"] }) {
  return (
    <List size="sm">
      {of.map(({ element, name, reason }) => (
        <List.Item key={element}>
          <b>{name}: </b>
          {reason}
        </List.Item>
      ))}
    </List>
  );
}

function paintsOf({ reached, participants, visits, stuck_at, never_reached, assumptions }: Report): Paint[] {
  const counted = new Set([...visits.map(({ element }) => element), ...assumptions.staff_tasks.map(({ id }) => id)]);
  return Object.entries(reached).map(([element, number]): Paint => {
    const stuck = stuck_at.find((at) => at.element === element);
    if (stuck || never_reached.some((visit) => visit.element === element)) {
      const text = stuck ? `${count(stuck.participants)} stuck` : "Never reached";
      return { element, shade: "fault", badge: { text, tone: "bad" } };
    }
    const badge = counted.has(element) ? { text: count(number), tone: "neutral" as const } : undefined;
    return { element, shade: heat(number, participants), badge };
  });
}
