import { Alert, SimpleGrid, Text } from "@mantine/core";
import { useState } from "react";
import type { Schemas } from "../api/client";
import { ParticipantLink } from "../participants/participant";
import { CountLink } from "../ui/CountLink";
import { RowsPanel } from "../ui/RowsPanel";
import { useFilters } from "../ui/useFilters";

const GROUPS = {
  matching: "Matched",
  differing: "With different values",
  only_here: "Only in Studyloom",
  only_there: "Only in REDCap",
};
const PAGE_SIZE = 50;

type Group = keyof typeof GROUPS;

/** How many fall into each group of a comparison, each leading to its members. */
export function Totals({ of: report, siteId }: { of: Schemas["RedcapReconciliation"]; siteId: string }) {
  const filters = useFilters();
  const shown = filters.oneOf("show", GROUPS);
  return (
    <>
      <SimpleGrid component="dl" cols={{ base: 2, sm: 4 }} m={0}>
        {(Object.keys(GROUPS) as Group[]).map((group) => (
          <div key={group}>
            <Text component="dt" size="sm" c="dimmed">
              {GROUPS[group]}
            </Text>
            <Text component="dd" fz={28} fw={600}>
              <CountLink value={report[group].length} to={`?site=${siteId}&show=${group}`} label={GROUPS[group]} />
            </Text>
          </div>
        ))}
      </SimpleGrid>
      {report.unreadable.length > 0 && (
        <Alert data-tone="warning" mt="md">
          The token may not export these fields, so they were not compared: {report.unreadable.join(", ")}.
        </Alert>
      )}
      {shown && <Members title={GROUPS[shown]} of={report[shown]} onClose={() => filters.put("show", null)} />}
    </>
  );
}

interface MembersProps {
  title: string;
  of: { code: string; participant_id?: string }[];
  onClose: () => void;
}

function Members({ title, of, onClose }: MembersProps) {
  const [page, setPage] = useState(1);
  const items = of.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((one) => ({ ...one, id: one.code }));
  return (
    <RowsPanel
      title={title}
      query={{ data: { items, page, size: PAGE_SIZE, total: of.length }, error: null, refetch: () => undefined }}
      columns={[
        {
          title: "Code",
          cell: ({ participant_id: id, code }) => (id ? <ParticipantLink id={id} code={code} /> : code),
        },
      ]}
      onPage={setPage}
      onClose={onClose}
    />
  );
}
