import { Anchor, Card, Group, Stack } from "@mantine/core";
import { IconTable } from "@tabler/icons-react";
import { useState } from "react";
import { api } from "../api/client";
import { useStudy } from "../study/useStudy";
import { ChooseFile, type Chosen } from "../ui/ChooseFile";
import { DataTable } from "../ui/DataTable";
import { Download } from "../ui/Download";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { DECISION_FILES, DecisionReview } from "./DecisionReview";
import { PublishedDecision } from "./PublishedDecision";

export function DecisionsTab() {
  const study = useStudy();
  const filters = useFilters();
  const [file, setFile] = useState<Chosen>();
  const versions = api.useQuery("get", "/api/studies/{studyId}/decisions", {
    params: { path: study.path, query: { page: filters.page, size: 10 } },
  });
  const review = (next?: Chosen) => {
    setFile(next);
    filters.set("decision", null);
  };

  if (file) {
    return <DecisionReview key={file.turn} file={file} onReplace={review} />;
  }
  const upload = study.can("design") && (
    <ChooseFile primary accept={DECISION_FILES} onChoose={review}>
      Upload a DMN file
    </ChooseFile>
  );
  return (
    <Loaded query={versions}>
      {(page) => {
        const shown = filters.get("decision") ?? page.items[0]?.id;
        return page.total === 0 ? (
          <Card>
            <Empty title="No decisions yet" icon={IconTable} action={upload}>
              A decision is a table of rules that picks a path of the schedule, decides whether a battery shows a step,
              or stops an adaptive test. Many studies need none.
            </Empty>
          </Card>
        ) : (
          <Stack>
            <Section
              title="Decisions"
              description="Rules that pick a participant's path through the schedule."
              actions={upload}
            >
              <DataTable
                label="Decision versions"
                rows={page.items}
                rowKey={(row) => row.id}
                columns={[
                  {
                    title: "Decision",
                    cell: (row) => (
                      <Anchor component="button" size="sm" fw={600} onClick={() => filters.put("decision", row.id)}>
                        {row.name}
                      </Anchor>
                    ),
                  },
                  { title: "Reference", cell: (row) => <code>{row.decision_id}</code> },
                  {
                    title: "Version",
                    cell: (row) => (
                      <Group gap="xs">
                        {row.number} {row.latest && <Tag tone="good">Latest</Tag>}
                      </Group>
                    ),
                  },
                  { title: "Published", cell: (row) => <Timestamp at={row.published_at} /> },
                  { title: "By", cell: (row) => row.published_by },
                  {
                    title: "File",
                    cell: (row) => (
                      <Download href={`/api/studies/${study.id}/decisions/${row.id}/file`}>{row.file_name}</Download>
                    ),
                  },
                ]}
              />
              <Paging of={page} onChange={filters.setPage} />
            </Section>
            {shown && <PublishedDecision key={shown} id={shown} />}
          </Stack>
        );
      }}
    </Loaded>
  );
}
