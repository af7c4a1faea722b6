import { Anchor, Button, Group, Stack, Text } from "@mantine/core";
import { IconListNumbers } from "@tabler/icons-react";
import { useState } from "react";
import { bodyOf, fileBody, http } from "../api/client";
import { useAction } from "../api/queries";
import { DraftNotices } from "../drafts/DraftNotices";
import { useDrafts, useEditor } from "../drafts/drafts";
import { ReleaseTable } from "../drafts/ReleaseTable";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Dialog } from "../ui/Dialog";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { RowMenu } from "../ui/RowMenu";
import { Section } from "../ui/Section";
import { Timestamp } from "../ui/Timestamp";
import type { Battery } from "./battery";
import { NewBattery, sourceOf } from "./NewBattery";
import { UploadDialog } from "./UploadDialog";
import { useBatteries } from "./useBatteries";

const NAMED_INSTRUMENTS = 3;

export function BatteriesTab() {
  const { path, canChange } = useStudy();
  const batteries = useBatteries();
  const drafts = useDrafts("battery");
  const editor = useEditor("battery");
  const [creating, setCreating] = useState<{ like?: Battery }>();
  const [history, setHistory] = useState<Battery>();
  const [uploading, setUploading] = useState(false);
  const designs = canChange("design");

  const edit = useAction(async (battery: Battery) => {
    const { code, name, version } = battery;
    if (drafts.some((draft) => draft.code === code)) return editor.open(code);
    await editor.begin(code, { name, content: JSON.stringify(await sourceOf(battery), null, 2), based_on: version });
  });
  const actions = (battery: Battery) => (
    <Group gap={4} justify="flex-end" wrap="nowrap">
      {designs && (
        <Button size="compact-sm" variant="subtle" onClick={() => edit.mutate(battery)}>
          Edit
        </Button>
      )}
      <RowMenu
        name={battery.name}
        items={[
          ["Versions", () => setHistory(battery)],
          designs && ["Duplicate", () => setCreating({ like: battery })],
        ]}
      />
    </Group>
  );
  return (
    <Stack>
      <DraftNotices kind="battery" />
      <Section
        title="Batteries"
        description="What a participant does at a visit. Each visit in the schedule has one."
        actions={
          designs && (
            <>
              <Button variant="default" onClick={() => setUploading(true)}>
                Upload a file
              </Button>
              <Button onClick={() => setCreating({})}>New battery</Button>
            </>
          )
        }
      >
        <Loaded query={batteries}>
          {({ items }) =>
            items.length === 0 ? (
              <Empty title="No batteries yet" icon={IconListNumbers}>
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
                      <>
                        <Text size="sm" fw={600}>
                          {battery.name}
                        </Text>
                        <Text size="xs" c="dimmed">
                          {battery.code}
                        </Text>
                      </>
                    ),
                  },
                  { title: "Instruments", cell: contents },
                  { title: "Minutes", align: "right", cell: (battery) => battery.estimated_minutes },
                  {
                    title: "Published",
                    cell: (battery) => (
                      <>
                        Version {battery.version}
                        <Text size="xs" c="dimmed">
                          <Timestamp at={battery.published_at} />
                        </Text>
                      </>
                    ),
                  },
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
        {creating && (
          <NewBattery {...creating} published={batteries.data?.items ?? []} onClose={() => setCreating(undefined)} />
        )}
      </Section>
    </Stack>
  );
}

function contents({ instruments }: Battery): string {
  const named = instruments.slice(0, NAMED_INSTRUMENTS).map(({ title }) => title);
  const more = instruments.length - named.length;
  return named.join(", ") + (more > 0 ? ` and ${more} more` : "");
}

function BatteryVersions({ of: { code, name }, onClose }: { of: Battery; onClose: () => void }) {
  return (
    <Dialog size={900} title={`Versions of ${name}`} onClose={onClose}>
      <ReleaseTable
        label="Versions"
        kind="battery"
        code={code}
        actions={({ id, label }) => (
          <Anchor size="sm" href={`/api/batteries/${id}/source`} download={`${code}-${label}.json`}>
            Download
          </Anchor>
        )}
      />
    </Dialog>
  );
}
