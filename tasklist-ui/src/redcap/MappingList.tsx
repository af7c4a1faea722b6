import { Anchor, Button, Menu } from "@mantine/core";
import { IconDownload, IconPlus, IconTransfer } from "@tabler/icons-react";
import { useState } from "react";
import { bodyOf, http, type Schemas } from "../api/client";
import { useAction } from "../api/queries";
import { RowMenu } from "../integrations/RowMenu";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { FormDialog } from "../ui/FormDialog";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { count, plural } from "../ui/words";
import type { StoredMapping } from "./mapping";

interface Props {
  mappings: StoredMapping[];
  batteries: Schemas["InstrumentBatterySummary"][];
  connected: boolean;
  onOpen: (id: string) => void;
}

export function MappingList({ mappings, batteries, connected, onOpen }: Props) {
  const study = useStudy();
  const [removing, setRemoving] = useState<StoredMapping>();
  const params = ({ id }: StoredMapping) => ({ path: { ...study.path, id } });
  const send = useAction(
    (stored: StoredMapping) =>
      bodyOf(http.POST("/api/studies/{studyId}/redcap/mappings/{id}/send", { params: params(stored), body: {} })),
    { done: (queued) => `${plural(queued.count, "session")} queued. What REDCap already has is not sent again.` },
  );
  const toggle = useAction((stored: StoredMapping) =>
    http.PUT("/api/studies/{studyId}/redcap/mappings/{id}", {
      params: params(stored),
      body: { ...stored.mapping, is_active: stored.mapping.is_active === false },
    }),
  );
  return (
    <Section
      title="Mappings"
      description="Which values of a session go into which fields. Nothing else is sent."
      actions={
        <>
          {batteries.length > 0 && (
            <Menu position="bottom-end">
              <Menu.Target>
                <Button variant="default" leftSection={<IconDownload size={16} aria-hidden />}>
                  Data dictionary
                </Button>
              </Menu.Target>
              <Menu.Dropdown>
                <Menu.Label>A form to upload to REDCap, for the battery</Menu.Label>
                {batteries.map(({ code, name }) => (
                  <Menu.Item
                    key={code}
                    component="a"
                    download
                    href={`/api/studies/${study.id}/redcap/batteries/${encodeURIComponent(code)}/dictionary`}
                  >
                    {name}
                  </Menu.Item>
                ))}
              </Menu.Dropdown>
            </Menu>
          )}
          <Button
            leftSection={<IconPlus size={16} aria-hidden />}
            disabled={!connected || batteries.length === 0}
            onClick={() => onOpen("new")}
          >
            New mapping
          </Button>
        </>
      }
    >
      {mappings.length === 0 ? (
        <Empty icon={IconTransfer} title="No mappings yet">
          {connected && batteries.length > 0
            ? "Add a mapping. If the project has no form for a battery yet, upload its data dictionary to REDCap first."
            : "A mapping needs a connected site and a published battery."}
        </Empty>
      ) : (
        <DataTable
          label="Mappings"
          rows={mappings}
          rowKey={(stored) => stored.id}
          columns={[
            {
              title: "Name",
              cell: ({ id, mapping }) => (
                <Anchor component="button" fz="inherit" ta="left" onClick={() => onOpen(id)}>
                  {mapping.mapping_name}
                </Anchor>
              ),
            },
            { title: "Battery", cell: ({ mapping }) => batteries.find(({ code }) => code === mapping.battery)?.name },
            { title: "REDCap form", cell: ({ mapping }) => mapping.redcap_form_name ?? "–" },
            { title: "Fields", cell: ({ mapping }) => count(mapping.field_mappings.length) },
            {
              title: "Sends",
              cell: ({ mapping }) =>
                mapping.is_active === false ? (
                  <Tag>Switched off</Tag>
                ) : (
                  <Tag tone="good">After {mapping.push_after ?? "scoring"}</Tag>
                ),
            },
            {
              title: "",
              align: "right",
              cell: (stored) => (
                <RowMenu of={stored.mapping.mapping_name ?? ""}>
                  <Menu.Item disabled={stored.mapping.is_active === false} onClick={() => send.mutate(stored)}>
                    Send existing sessions
                  </Menu.Item>
                  <Menu.Item onClick={() => toggle.mutate(stored)}>
                    Switch {stored.mapping.is_active === false ? "on" : "off"}
                  </Menu.Item>
                  <Menu.Item
                    component="a"
                    download={`${stored.mapping.mapping_name}.json`}
                    href={`data:application/json,${encodeURIComponent(JSON.stringify(stored.mapping, null, 2))}`}
                  >
                    Download
                  </Menu.Item>
                  <Menu.Item color="red" onClick={() => setRemoving(stored)}>
                    Remove
                  </Menu.Item>
                </RowMenu>
              ),
            },
          ]}
        />
      )}
      {removing && (
        <FormDialog
          title={`Remove ${removing.mapping.mapping_name}`}
          description="Pushes that are waiting are not sent. REDCap keeps what it has."
          initial={{}}
          submitLabel="Remove"
          danger
          submit={() => http.DELETE("/api/studies/{studyId}/redcap/mappings/{id}", { params: params(removing) })}
          done="Mapping removed."
          onClose={() => setRemoving(undefined)}
        >
          {() => null}
        </FormDialog>
      )}
    </Section>
  );
}
