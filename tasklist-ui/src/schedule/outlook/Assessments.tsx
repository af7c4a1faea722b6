import { Table, Text, VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import type { Battery } from "../../batteries/battery";
import { open, type VisitSummary, when } from "../timing";

/** The table that a protocol prints: instruments down the side, visits along the top. */
export function Assessments({ visits, batteries }: { visits: VisitSummary[]; batteries: Battery[] }) {
  const label = "Schedule of assessments";
  const batteryAt = (visit: VisitSummary) => batteries.find(({ code }) => code === visit.battery);
  const titlesAt = (visit: VisitSummary) =>
    batteryAt(visit)?.instruments.map(({ title }) => title) ?? [`${visit.battery} (not published)`];
  const row = (title: string, cell: (visit: VisitSummary) => ReactNode, plain = true) => (
    <Table.Tr key={title}>
      <Table.Td component="th" scope="row" ta="left" fw={plain ? 400 : 600} c={plain ? "dimmed" : undefined}>
        {title}
      </Table.Td>
      {visits.map((visit) => (
        <Table.Td key={visit.id} ta="center" fz={plain ? "xs" : undefined}>
          {cell(visit)}
        </Table.Td>
      ))}
    </Table.Tr>
  );
  return (
    <Table.ScrollContainer minWidth={0} type="native" tabIndex={0} role="group" aria-label={label}>
      <Table aria-label={label} verticalSpacing={6} horizontalSpacing="xs" withColumnBorders>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Visit</Table.Th>
            {visits.map(({ id, name }) => (
              <Table.Th key={id} ta="center">
                <Text span size="sm" fw={650} c="black">
                  {name}
                </Text>
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {row("When", when)}
          {row("Counted from", (visit) => visit.anchors.join(", "))}
          {row("Open", (visit) => open(visit).join("; "))}
          {row("Only after", (visit) => visit.follows.join(", ") || "–")}
          {[...new Set(visits.flatMap(titlesAt))].map((title) =>
            row(
              title,
              (visit) =>
                titlesAt(visit).includes(title) && (
                  <Text span c="loom.7" pos="relative">
                    <span aria-hidden>●</span>
                    <VisuallyHidden>Yes</VisuallyHidden>
                  </Text>
                ),
              false,
            ),
          )}
          {row("Minutes", (visit) => batteryAt(visit)?.estimated_minutes ?? "–")}
        </Table.Tbody>
      </Table>
    </Table.ScrollContainer>
  );
}
