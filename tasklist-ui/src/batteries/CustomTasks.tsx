import { Button, Text } from "@mantine/core";
import { useState } from "react";
import { WHOLE_LIST } from "../api/allPages";
import { api, bodyOf, fileBody, http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Download } from "../ui/Download";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { Timestamp } from "../ui/Timestamp";
import type { CustomTask } from "./battery";
import example from "./example-task.json?raw";
import { UploadDialog } from "./UploadDialog";
import { VersionsDialog } from "./VersionsDialog";

export function CustomTasks() {
  const { path, canChange } = useStudy();
  const tasks = api.useQuery("get", "/api/studies/{studyId}/custom-tasks", { params: { path, query: WHOLE_LIST } });
  const [history, setHistory] = useState<CustomTask>();
  const [uploading, setUploading] = useState(false);
  return (
    <Section
      title="Custom tasks"
      description="The study's own timelines of text, images or sounds, scored for accuracy and response time."
      actions={
        canChange("design") && (
          <>
            <Download name="animals.task.json" text={example}>
              Example file
            </Download>
            <Button onClick={() => setUploading(true)}>Upload a task</Button>
          </>
        )
      }
    >
      <Loaded query={tasks}>
        {({ items }) =>
          items.length === 0 ? (
            <Text size="sm" c="dimmed">
              None yet. A task is a JSON file with no script in it; the example is a good start.
            </Text>
          ) : (
            <DataTable
              label="Custom tasks"
              rows={items}
              rowKey={({ code }) => code}
              columns={[
                { title: "Name", cell: ({ name }) => name },
                { title: "Code", cell: ({ code }) => code },
                { title: "Screens", align: "right", cell: ({ screens }) => screens },
                { title: "Files", align: "right", cell: ({ files }) => files },
                { title: "Version", align: "right", cell: ({ version }) => version },
                { title: "Published", cell: (task) => <Timestamp at={task.published_at} /> },
                {
                  title: "",
                  align: "right",
                  cell: (task) => (
                    <Button size="compact-sm" variant="subtle" onClick={() => setHistory(task)}>
                      Versions
                    </Button>
                  ),
                },
              ]}
            />
          )
        }
      </Loaded>
      {history && <TaskVersions of={history} onClose={() => setHistory(undefined)} />}
      {uploading && (
        <UploadDialog
          title="Publish a custom task"
          description="Upload its images and sounds first. A battery keeps the version it has until it is published again."
          publish={(file) =>
            bodyOf(http.POST("/api/studies/{studyId}/custom-tasks", { params: { path }, ...fileBody(file) }))
          }
          onClose={() => setUploading(false)}
        />
      )}
    </Section>
  );
}

function TaskVersions({ of: { code, name }, onClose }: { of: CustomTask; onClose: () => void }) {
  const { id, path } = useStudy();
  const params = { path: { ...path, code }, query: WHOLE_LIST };
  const query = api.useQuery("get", "/api/studies/{studyId}/custom-tasks/{code}/versions", { params });
  const sourceUrl = ({ version }: CustomTask) => `/api/studies/${id}/custom-tasks/${code}/versions/${version}/source`;
  return <VersionsDialog name={name} query={query} sourceUrl={sourceUrl} onClose={onClose} />;
}
