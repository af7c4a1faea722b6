import { Group, Stack, Text } from "@mantine/core";
import { lazy, Suspense } from "react";
import type { Finding } from "../api/problem";
import { DataTable } from "../ui/DataTable";
import { Findings } from "../ui/Findings";
import { Loading } from "../ui/Loaded";
import { Tag } from "../ui/Tag";
import { count } from "../ui/words";
import { open, type VisitSummary, when } from "./timing";

const Diagram = lazy(() => import("./Diagram"));
const NONE: Finding[] = [];

interface Props {
  diagram: string;
  visits: VisitSummary[];
  errors?: Finding[];
  warnings: Finding[];
}

/** A schedule as findings, a diagram and a table of visits, or as much of those as its file allowed. */
export function SchedulePicture({ diagram, visits, errors = NONE, warnings }: Props) {
  return (
    <Stack>
      <Findings errors={errors} warnings={warnings} />
      {diagram && (
        <Suspense fallback={<Loading />}>
          <Diagram xml={diagram} errors={errors} warnings={warnings} />
        </Suspense>
      )}
      {visits.length > 0 && (
        <DataTable
          label="Visits"
          rows={visits}
          rowKey={(visit) => visit.id}
          columns={[
            { title: "Visit", cell: (visit) => <VisitName visit={visit} /> },
            { title: "Battery", cell: (visit) => visit.battery },
            { title: "Counted from", cell: (visit) => <Lines of={visit.anchors} /> },
            { title: "When", cell: (visit) => when(visit).replace(/(day) /i, "$1\u00a0") },
            { title: "Open", cell: (visit) => <Lines of={open(visit)} /> },
            { title: "Only after", cell: (visit) => <Lines of={visit.follows} /> },
            { title: "Reminders", align: "right", cell: (visit) => visit.reminders },
            { title: "Windows", align: "right", cell: (visit) => count(visit.windows) },
          ]}
        />
      )}
    </Stack>
  );
}

function VisitName({ visit }: { visit: VisitSummary }) {
  return (
    <Group gap={6}>
      <Text size="sm" fw={600}>
        {visit.name}
      </Text>
      {!visit.required && <Tag>Optional</Tag>}
      {visit.persistent && <Tag>Can be redone</Tag>}
    </Group>
  );
}

function Lines({ of }: { of: string[] }) {
  return <div style={{ whiteSpace: "pre-line" }}>{of.join("\n") || "–"}</div>;
}
