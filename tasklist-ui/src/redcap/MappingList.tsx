import { Anchor, Button, Menu } from "@mantine/core";
import { IconDownload, IconTransfer } from "@tabler/icons-react";
import { useState } from "react";
import { bodyOf, http, type Schemas } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { Confirm } from "../ui/Confirm";
import { DataTable } from "../ui/DataTable";
import { saveText } from "../ui/Download";
import { Empty } from "../ui/Empty";
import { RowMenu } from "../ui/RowMenu";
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
          {!study.archived && (
            <Button disabled={!connected || batteries.length === 0} onClick={() => onOpen("new")}>
              New mapping
            </Button>
          )}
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
              cell: (stored) => {
                const { mapping_name, is_active } = stored.mapping;
                const on = is_active !== false;
                return (
                  <RowMenu
                    name={mapping_name ?? ""}
                    items={[
                      !study.archived && on && ["Send existing sessions", () => send.mutate(stored)],
                      !study.archived && [on ? "Switch off" : "Switch on", () => toggle.mutate(stored)],
                      ["Download", () => saveText(`${mapping_name}.json`, JSON.stringify(stored.mapping, null, 2))],
                      !study.archived && ["Remove", () => setRemoving(stored), "red"],
                    ]}
                  />
                );
              },
            },
          ]}
        />
      )}
      {removing && (
        <Confirm
          title={`Remove ${removing.mapping.mapping_name}`}
          submitLabel="Remove"
          danger
          submit={() => http.DELETE("/api/studies/{studyId}/redcap/mappings/{id}", { params: params(removing) })}
          done="Mapping removed."
          onClose={() => setRemoving(undefined)}
        >
          Pushes that are waiting are not sent. REDCap keeps what it has.
        </Confirm>
      )}
    </Section>
  );
}
