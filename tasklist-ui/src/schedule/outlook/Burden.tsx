import { Stack, Text } from "@mantine/core";
import type { Battery } from "../../batteries/battery";
import { DataTable } from "../../ui/DataTable";
import { Facts } from "../../ui/Facts";
import { count, plural } from "../../ui/words";
import type { VisitSummary } from "../timing";
import { burdenOf, type SampleWindow } from "./burden";

interface Props {
  windows: SampleWindow[];
  visits: VisitSummary[];
  batteries: Battery[];
  enrolledOn: string;
}

export function Burden({ windows, visits, batteries, enrolledOn }: Props) {
  const rows = visits
    .map((visit) => ({
      ...visit,
      times: windows.filter(({ element }) => element === visit.id).length,
      minutes: batteries.find(({ code }) => code === visit.battery)?.estimated_minutes,
    }))
    .filter(({ times }) => times > 0);
  const minutes = new Map(rows.map((row) => [row.id, row.minutes ?? 0]));
  const { total, days, heaviestDay, heaviestWeek, weeks } = burdenOf(windows, enrolledOn, (id) => minutes.get(id) ?? 0);
  const [first, last] = [Math.min(1, ...weeks.keys()), Math.max(1, ...weeks.keys())];
  return (
    <Stack gap="sm">
      <Facts
        columns={4}
        of={{
          "In all": <b>{plural(total, "minute")}</b>,
          "Spread over": `${plural(windows.length, "window")} on ${plural(days, "day")}`,
          "Heaviest day": `${plural(heaviestDay.minutes, "minute")}, day ${heaviestDay.at}`,
          "Heaviest week": `${plural(heaviestWeek.minutes, "minute")}, week ${heaviestWeek.at}`,
        }}
      />
      {total > 0 && (
        <div>
          <svg
            className="burden-weeks"
            role="img"
            aria-label="Minutes in each week"
            viewBox={`${first} 0 ${last - first + 1} ${heaviestWeek.minutes}`}
            preserveAspectRatio="none"
          >
            {[...weeks].map(([week, spent]) => (
              <rect key={week} x={week + 0.1} width={0.8} y={heaviestWeek.minutes - spent} height={spent}>
                <title>{`Week ${week}: ${plural(spent, "minute")}`}</title>
              </rect>
            ))}
          </svg>
          <Text size="xs" c="dimmed">
            Minutes in each week, from week {first} to week {last}
          </Text>
        </div>
      )}
      <DataTable
        label="Burden by visit"
        rows={rows}
        rowKey={({ id }) => id}
        columns={[
          { title: "Visit", cell: ({ name }) => name },
          { title: "Windows", align: "right", cell: ({ times }) => count(times) },
          { title: "Minutes each", align: "right", cell: (row) => row.minutes ?? "No such battery, so not counted" },
          {
            title: "Minutes in all",
            align: "right",
            cell: (row) => (row.minutes ? count(row.minutes * row.times) : "–"),
          },
        ]}
      />
    </Stack>
  );
}
