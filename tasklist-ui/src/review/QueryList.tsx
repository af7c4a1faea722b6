import { Anchor, Text } from "@mantine/core";
import { IconMessageQuestion } from "@tabler/icons-react";
import { api } from "../api/client";
import { ParticipantLink } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { SidePanel } from "../ui/SidePanel";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { type Query, QueryStatus, QueryThread } from "./QueryThread";

interface Filter {
  participant_id?: string;
  site_id?: string;
  status?: Query["status"];
}

export function QueryList({ filter }: { filter: Filter }) {
  const { path } = useStudy();
  const filters = useFilters();
  const query = api.useQuery("get", "/api/studies/{studyId}/queries", {
    params: { path, query: { ...filter, page: filters.page } },
  });
  const open = filters.get("query");
  const hint = "A monitor or data manager raises one beside an answer or a score.";
  return (
    <>
      <Loaded query={query}>
        {(found) =>
          found.total > 0 ? (
            <>
              <DataTable
                label="Queries"
                rows={found.items}
                rowKey={({ id }) => id}
                columns={[
                  {
                    title: "Value",
                    cell: ({ id, label }) => (
                      <Anchor
                        component="button"
                        fz="inherit"
                        fw={600}
                        ta="left"
                        onClick={() => filters.put("query", id)}
                      >
                        {label}
                      </Anchor>
                    ),
                  },
                  !filter.participant_id && {
                    title: "Participant",
                    cell: (row) => <ParticipantLink id={row.participant_id} code={row.participant_code} />,
                  },
                  { title: "Visit", cell: ({ visit_name }) => visit_name },
                  { title: "State", cell: (row) => <QueryStatus query={row} /> },
                  { title: "Since", cell: ({ changed_at }) => <Timestamp at={changed_at} /> },
                ]}
              />
              <Paging of={found} onChange={filters.setPage} />
            </>
          ) : filter.participant_id ? (
            <Text size="sm">None. {hint}</Text>
          ) : (
            <Empty title="No queries" icon={IconMessageQuestion}>
              {hint}
            </Empty>
          )
        }
      </Loaded>
      {open && (
        <SidePanel title="Query" onClose={() => filters.put("query", null)}>
          <QueryThread id={open} />
        </SidePanel>
      )}
    </>
  );
}
