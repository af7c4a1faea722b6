import { Button, Group, Text } from "@mantine/core";
import { IconListNumbers } from "@tabler/icons-react";
import { useState } from "react";
import { api, bodyOf, fileBody, http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { Timestamp } from "../ui/Timestamp";
import { BatteryEditor } from "./BatteryEditor";
import { type Battery, WHOLE_LIST } from "./battery";
import { UploadDialog } from "./UploadDialog";
import { VersionsDialog } from "./VersionsDialog";

const NAMED_INSTRUMENTS = 3;

export function BatteriesTab() {
  const { path, can } = useStudy();
  const batteries = api.useQuery("get", "/api/studies/{studyId}/batteries", { params: { path, query: WHOLE_LIST } });
  const [editing, setEditing] = useState<Battery | "new">();
  const [history, setHistory] = useState<Battery>();
  const [uploading, setUploading] = useState(false);
  const designs = can("design");

  if (editing) {
    const codes = batteries.data?.items.map(({ code }) => code) ?? [];
    return (
      <BatteryEditor of={editing === "new" ? undefined : editing} codes={codes} onClose={() => setEditing(undefined)} />
    );
  }
  const actions = (battery: Battery) => (
    <Group gap={4} justify="flex-end" wrap="nowrap">
      <Button size="compact-sm" variant="subtle" onClick={() => setHistory(battery)}>
        Versions
      </Button>
      {designs && (
        <Button size="compact-sm" variant="subtle" onClick={() => setEditing(battery)}>
          Edit
        </Button>
      )}
    </Group>
  );
  return (
    <Section
      title="Batteries"
      description="What a participant does at a visit. A schedule names a battery by its code."
      actions={
        designs && (
          <>
            <Button variant="default" onClick={() => setUploading(true)}>
              Upload a file
            </Button>
            <Button onClick={() => setEditing("new")}>New battery</Button>
          </>
        )
      }
    >
      <Loaded query={batteries}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty title="No battery yet" icon={IconListNumbers}>
              Publish one before the schedule that uses it.
            </Empty>
          ) : (
            <DataTable
              label="Batteries"
              rows={items}
              rowKey={(battery) => battery.id}
              columns={[
                {
                  title: "Name",
                  cell: (battery) => (
                    <Text size="sm" fw={600}>
                      {battery.name}
                    </Text>
                  ),
                },
                { title: "Code", cell: (battery) => battery.code },
                { title: "Instruments", cell: contents },
                { title: "Minutes", align: "right", cell: (battery) => battery.estimated_minutes },
                { title: "Version", align: "right", cell: (battery) => battery.version },
                { title: "Published", cell: (battery) => <Timestamp at={battery.published_at} /> },
                { title: "", align: "right", cell: actions },
              ]}
            />
          )
        }
      </Loaded>
      {history && <BatteryVersions of={history} onClose={() => setHistory(undefined)} />}
      {uploading && (
        <UploadDialog
          title="Publish a battery file"
          description="If its code is already in use, it becomes that battery's next version."
          publish={(file) =>
            bodyOf(http.POST("/api/studies/{studyId}/batteries", { params: { path }, ...fileBody(file) }))
          }
          onClose={() => setUploading(false)}
        />
      )}
    </Section>
  );
}

function contents({ instruments }: Battery): string {
  const named = instruments.slice(0, NAMED_INSTRUMENTS).map(({ title }) => title);
  const more = instruments.length - named.length;
  return named.join(", ") + (more > 0 ? ` and ${more} more` : "");
}

function BatteryVersions({ of: { code, name }, onClose }: { of: Battery; onClose: () => void }) {
  const params = { path: { ...useStudy().path, code }, query: WHOLE_LIST };
  const query = api.useQuery("get", "/api/studies/{studyId}/batteries/{code}/versions", { params });
  return (
    <VersionsDialog name={name} query={query} sourceUrl={({ id }) => `/api/batteries/${id}/source`} onClose={onClose} />
  );
}
