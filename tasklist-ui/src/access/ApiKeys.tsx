import { Button, Code, Select, Stack, Text, TextInput } from "@mantine/core";
import { IconKey } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { api, bodyOf, http, type Schemas } from "../api/client";
import { type Permission, useStudy } from "../study/useStudy";
import { Confirm } from "../ui/Confirm";
import { DataTable } from "../ui/DataTable";
import { Dialog } from "../ui/Dialog";
import { Empty } from "../ui/Empty";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { browserZone, formatDate } from "../ui/time";
import { useFilters } from "../ui/useFilters";
import { CopyAndDone } from "./CopyAndDone";
import { describe, PermissionChoice, useRoleTable } from "./PermissionChoice";

type Key = Schemas["AccessApiKey"];
type Made = Schemas["AccessApiKeysMade"];

const LIFETIMES = [
  { value: "7", label: "A week" },
  { value: "30", label: "30 days" },
  { value: "90", label: "90 days" },
  { value: "365", label: "A year" },
];

export function ApiKeys() {
  const study = useStudy();
  const { page, setPage } = useFilters();
  const keys = api.useQuery("get", "/api/studies/{studyId}/api-keys", {
    params: { path: study.path, query: { page } },
  });
  const table = useRoleTable().data;
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = () => setDialog(null);
  const onMade = (made: Made) => setDialog(<MadeKey made={made} onClose={onClose} />);
  const revoke = (key: Key) =>
    setDialog(
      <Confirm
        title={`Revoke ${key.name}?`}
        submitLabel="Revoke key"
        danger
        submit={() =>
          http.DELETE("/api/studies/{studyId}/api-keys/{id}", { params: { path: { ...study.path, id: key.id } } })
        }
        done="Key revoked"
        onClose={onClose}
      >
        Any script that uses it stops working at once. This cannot be undone.
      </Confirm>,
    );
  return (
    <Section
      title="API keys"
      description="A key lets a script act for you in this study, with no more rights than you have. It cannot sign."
      actions={<Button onClick={() => setDialog(<NewKey {...{ onMade, onClose }} />)}>New key</Button>}
    >
      <Loaded query={keys}>
        {(found) =>
          found.total === 0 ? (
            <Empty title="No keys yet" icon={IconKey}>
              Make one for each script, so that you can revoke it alone.
            </Empty>
          ) : (
            <>
              <DataTable
                label="API keys"
                rows={found.items}
                rowKey={({ id }) => id}
                columns={[
                  {
                    title: "Name",
                    cell: ({ name, prefix }) => (
                      <>
                        {name}
                        <Text size="xs" c="dimmed" ff="monospace">
                          {prefix}…
                        </Text>
                      </>
                    ),
                  },
                  study.can("grant_roles", null) && { title: "Owner", cell: ({ owner_name }) => owner_name },
                  { title: "May", cell: ({ permissions }) => describe(permissions, table?.permissions) },
                  { title: "Last used", cell: ({ last_used_at: at }) => (at ? <Timestamp at={at} /> : "Never") },
                  {
                    title: "Status",
                    cell: ({ state, expires_at }) =>
                      state === "active" ? (
                        <Tag tone="good">Until {formatDate(expires_at, browserZone)}</Tag>
                      ) : (
                        <Tag>{state === "revoked" ? "Revoked" : "Expired"}</Tag>
                      ),
                  },
                  {
                    title: "",
                    align: "right",
                    cell: (key) =>
                      key.state === "active" && (
                        <Button size="compact-sm" variant="subtle" onClick={() => revoke(key)}>
                          Revoke
                        </Button>
                      ),
                  },
                ]}
              />
              <Paging of={found} onChange={setPage} />
            </>
          )
        }
      </Loaded>
      {dialog}
    </Section>
  );
}

function NewKey({ onMade, onClose }: { onMade: (made: Made) => void; onClose: () => void }) {
  const study = useStudy();
  const table = useRoleTable();
  return (
    <FormDialog
      title="New API key"
      size="lg"
      initial={{ name: "", days: "90", permissions: ["view_study"] as Permission[] }}
      submitLabel="Create key"
      submit={({ days, ...rest }) =>
        bodyOf(
          http.POST("/api/studies/{studyId}/api-keys", {
            params: { path: study.path },
            body: { ...rest, days: Number(days) },
          }),
        )
      }
      onDone={onMade}
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput
            label="Name"
            placeholder="Nightly export"
            required
            data-autofocus
            {...form.getInputProps("name")}
          />
          <Select label="Expires after" data={LIFETIMES} allowDeselect={false} {...form.getInputProps("days")} />
          <Loaded query={table}>
            {({ permissions }) => (
              <PermissionChoice
                offered={permissions.filter((info) => info.for_api_keys && study.can(info.permission))}
                {...form.getInputProps("permissions")}
              />
            )}
          </Loaded>
        </>
      )}
    </FormDialog>
  );
}

function MadeKey({ made: { key, secret }, onClose }: { made: Made; onClose: () => void }) {
  const example = `curl -H "Authorization: Bearer $STUDYLOOM_KEY" \\\n  ${location.origin}/api/studies/${key.study_id}`;
  return (
    <Dialog size="lg" title="Copy your key" onClose={onClose} closeOnClickOutside={false}>
      <Stack>
        <Text size="sm">It is shown only now. Keep it as you would a password.</Text>
        <Code fz="sm" p="xs" style={{ overflowWrap: "anywhere" }}>
          {secret}
        </Code>
        <Text size="sm">A script sends it like this:</Text>
        <Code block style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
          {example}
        </Code>
        <CopyAndDone label="Copy key" value={secret} onDone={onClose} />
      </Stack>
    </Dialog>
  );
}
