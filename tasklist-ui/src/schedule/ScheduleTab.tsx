import { Anchor, Card, Group, Stack } from "@mantine/core";
import { IconTimeline } from "@tabler/icons-react";
import { useState } from "react";
import { api } from "../api/client";
import { useStudy } from "../study/useStudy";
import { ChooseFile } from "../ui/ChooseFile";
import { DataTable } from "../ui/DataTable";
import { Download } from "../ui/Download";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { PublishedSchedule } from "./PublishedSchedule";
import { type Draft, SCHEDULE_FILES, ScheduleReview } from "./ScheduleReview";
import { Starters } from "./Starters";

export function ScheduleTab() {
  const study = useStudy();
  const filters = useFilters();
  const [draft, setDraft] = useState<Draft>();
  const versions = api.useQuery("get", "/api/studies/{studyId}/schedules", {
    params: { path: study.path, query: { size: 500 } },
  });
  const show = (version: number | null) => {
    filters.put("version", version === null ? null : String(version));
    window.scrollTo({ top: 0 });
  };
  const review = (next?: Draft) => {
    setDraft(next);
    show(null);
  };

  if (draft) {
    return <ScheduleReview key={draft.turn} draft={draft} onReplace={review} />;
  }
  const upload = (label: string) =>
    study.can("design") && (
      <ChooseFile primary accept={SCHEDULE_FILES} onChoose={review}>
        {label}
      </ChooseFile>
    );
  return (
    <Stack>
      <Loaded query={versions}>
        {({ items }) => {
          const shown = items.find(({ version }) => String(version) === filters.get("version")) ?? items[0];
          if (!shown) {
            return (
              <Card>
                <Empty title="No schedule yet" icon={IconTimeline} action={upload("Upload a schedule")}>
                  A schedule says which battery each participant does, and when. It is a BPMN diagram or a JSON template
                  of up to 2 MB, and is checked before anything is published.
                </Empty>
              </Card>
            );
          }
          return (
            <>
              <PublishedSchedule id={shown.id} latest={shown === items[0]} actions={upload("Upload a new version")} />
              <Section title="Versions">
                <DataTable
                  label="Schedule versions"
                  rows={items}
                  rowKey={(row) => row.id}
                  columns={[
                    {
                      title: "Version",
                      cell: (row) => (
                        <Group gap="xs">
                          <Anchor component="button" size="sm" fw={600} onClick={() => show(row.version)}>
                            Version {row.version}
                          </Anchor>
                          {row === items[0] && <Tag tone="good">Current</Tag>}
                        </Group>
                      ),
                    },
                    { title: "Name", cell: (row) => row.name },
                    { title: "Published", cell: (row) => <Timestamp at={row.published_at} /> },
                    { title: "By", cell: (row) => row.published_by },
                    { title: "SHA-256", cell: (row) => <code title={row.sha256}>{row.sha256.slice(0, 12)}</code> },
                    {
                      title: "File",
                      cell: (row) => (
                        <Download href={`/api/studies/${study.id}/schedules/${row.id}/file`}>{row.file_name}</Download>
                      ),
                    },
                  ]}
                />
              </Section>
            </>
          );
        }}
      </Loaded>
      {study.can("design") && <Starters onOpen={review} />}
    </Stack>
  );
}
