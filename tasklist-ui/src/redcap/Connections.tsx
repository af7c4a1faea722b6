import { Button, Group, PasswordInput, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { bodyOf, http } from "../api/client";
import { useAction } from "../api/queries";
import { type Site, useStudy } from "../study/useStudy";
import { Confirm } from "../ui/Confirm";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { FormDialog } from "../ui/FormDialog";
import { RowMenu } from "../ui/RowMenu";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { plural } from "../ui/words";
import { type Connection, formsOf } from "./mapping";
import { SettingsDialog } from "./SettingsDialog";

type Dialog = "connect" | "settings" | "disconnect";

export function Connections({ connections }: { connections: Connection[] }) {
  const study = useStudy();
  const [open, setOpen] = useState<{ dialog: Dialog; site: Site }>();
  const close = () => setOpen(undefined);
  const at = (site: Site) => connections.find((connection) => connection.site_id === site.id);
  const params = (site: Site) => ({ path: { ...study.path, siteId: site.id } });
  const test = useAction(
    (site: Site) => bodyOf(http.POST("/api/studies/{studyId}/sites/{siteId}/redcap/test", { params: params(site) })),
    { done: ({ project }) => `The connection works. The project has ${plural(project.fields.length, "field")}.` },
  );
  const chosen = open && at(open.site);
  return (
    <Section title="Connections" description="Each site sends to a REDCap project. Sites may share one.">
      {study.sites.length === 0 ? (
        <Empty title="No sites yet">Add a site in Settings, then connect it here.</Empty>
      ) : (
        <DataTable
          label="Connections"
          rows={study.sites}
          rowKey={(site) => site.id}
          columns={[
            { title: "Site", cell: (site) => site.name },
            { title: "Project", cell: (site) => <ProjectSummary connection={at(site)} /> },
            { title: "State", cell: (site) => <State connection={at(site)} /> },
            {
              title: "",
              align: "right",
              cell: (site) =>
                at(site) ? (
                  <Group gap={6} justify="flex-end" wrap="nowrap">
                    {!study.archived && (
                      <>
                        <Button
                          variant="default"
                          size="xs"
                          loading={test.isPending && test.variables.id === site.id}
                          onClick={() => test.mutate(site)}
                        >
                          Test
                        </Button>
                        <Button variant="default" size="xs" onClick={() => setOpen({ dialog: "settings", site })}>
                          Settings
                        </Button>
                      </>
                    )}
                    <RowMenu
                      name={site.name}
                      items={[
                        !study.archived && ["Change address or token", () => setOpen({ dialog: "connect", site })],
                        ["Disconnect", () => setOpen({ dialog: "disconnect", site }), "red"],
                      ]}
                    />
                  </Group>
                ) : (
                  !study.archived && (
                    <Button size="xs" onClick={() => setOpen({ dialog: "connect", site })}>
                      Connect
                    </Button>
                  )
                ),
            },
          ]}
        />
      )}
      {open?.dialog === "connect" && (
        <FormDialog
          title={`Connect ${open.site.name} to REDCap`}
          description="The token needs the rights to import and export. It is stored encrypted, and never shown again."
          initial={{ url: (chosen ?? connections[0])?.url ?? "", token: "" }}
          submitLabel="Test and save"
          submit={(body) =>
            http.PUT("/api/studies/{studyId}/sites/{siteId}/redcap", { params: params(open.site), body })
          }
          done={`${open.site.name} is connected.`}
          onClose={close}
        >
          {(form) => (
            <>
              <TextInput
                label="API address"
                placeholder="https://redcap.example.org/api/"
                required
                data-autofocus
                {...form.getInputProps("url")}
              />
              <PasswordInput
                label="API token"
                description={chosen && "Leave it empty to keep the stored token."}
                autoComplete="off"
                required={!chosen}
                {...form.getInputProps("token")}
              />
            </>
          )}
        </FormDialog>
      )}
      {open?.dialog === "settings" && chosen && <SettingsDialog connection={chosen} site={open.site} onClose={close} />}
      {open?.dialog === "disconnect" && (
        <Confirm
          title={`Disconnect ${open.site.name}`}
          submitLabel="Disconnect"
          danger
          submit={() => http.DELETE("/api/studies/{studyId}/sites/{siteId}/redcap", { params: params(open.site) })}
          done={`${open.site.name} is disconnected.`}
          onClose={close}
        >
          The token is deleted, and pushes that are waiting are given up. REDCap keeps what it has.
        </Confirm>
      )}
    </Section>
  );
}

function ProjectSummary({ connection }: { connection?: Connection }) {
  if (!connection) {
    return "–";
  }
  const { project, settings } = connection;
  const facts = [
    plural(formsOf(project).length, "form"),
    project.events.length > 0 && plural(project.events.length, "event"),
    settings.data_access_group && `group ${settings.data_access_group}`,
  ];
  return (
    <>
      {project.title}
      <Text size="xs" c="dimmed" style={{ overflowWrap: "anywhere" }}>
        {[connection.url, ...facts].filter(Boolean).join(" · ")}
      </Text>
    </>
  );
}

function State({ connection }: { connection?: Connection }) {
  if (!connection) {
    return <Tag>Not connected</Tag>;
  }
  return (
    <>
      {connection.stopped ? <Tag tone="bad">Stopped</Tag> : <Tag tone="good">Connected</Tag>}
      <Text size="xs" c="dimmed" maw={300}>
        {connection.stopped ?? (
          <>
            Tested <Timestamp at={connection.read_at} />
          </>
        )}
      </Text>
    </>
  );
}
