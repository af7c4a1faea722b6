import { Button, Group, TextInput } from "@mantine/core";
import { IconWorld } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { api, http, type Schemas } from "../api/client";
import { Confirm } from "../ui/Confirm";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";

export function OutboundAddresses() {
  const { page, setPage } = useFilters();
  const allowed = api.useQuery("get", "/api/outbound-addresses", { params: { query: { page } } });
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = () => setDialog(null);
  const remove = ({ id, origin }: Schemas["AccessOutboundAddressesAllowed"]) =>
    setDialog(
      <Confirm
        title="Remove this server?"
        submitLabel="Remove server"
        danger
        submit={() => http.DELETE("/api/outbound-addresses/{id}", { params: { path: { id } } })}
        done="Server removed"
        onClose={onClose}
      >
        No study can send anything to {origin} from now on.
      </Confirm>,
    );
  return (
    <Section
      title="Outbound addresses"
      description="REDCap, FHIR, webhooks and single sign-on can use only the servers listed here."
      actions={<Button onClick={() => setDialog(<AllowServer onClose={onClose} />)}>Allow a server</Button>}
    >
      <Loaded query={allowed}>
        {(found) =>
          found.total === 0 ? (
            <Empty title="No server is allowed yet" icon={IconWorld}>
              Until one is, no study can send data elsewhere.
            </Empty>
          ) : (
            <>
              <DataTable
                label="Allowed servers"
                rows={found.items}
                rowKey={({ id }) => id}
                columns={[
                  {
                    title: "Server",
                    cell: ({ origin }) => (
                      <Group gap="xs">
                        {origin}
                        {origin.startsWith("http:") && <Tag tone="warning">Not encrypted</Tag>}
                      </Group>
                    ),
                  },
                  { title: "What for", cell: ({ note }) => note },
                  { title: "Allowed by", cell: ({ added_by }) => added_by },
                  { title: "Since", cell: ({ added_at }) => <Timestamp at={added_at} /> },
                  {
                    title: "",
                    align: "right",
                    cell: (server) => (
                      <Button size="compact-sm" variant="subtle" onClick={() => remove(server)}>
                        Remove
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

function AllowServer({ onClose }: { onClose: () => void }) {
  return (
    <FormDialog
      title="Allow a server"
      description="Every study can then send data to any address on it."
      initial={{ address: "", note: "" }}
      submitLabel="Allow server"
      submit={(body) => http.POST("/api/outbound-addresses", { body })}
      done="Server allowed"
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput
            label="Address"
            placeholder="https://redcap.example.org"
            required
            data-autofocus
            {...form.getInputProps("address")}
          />
          <TextInput label="What for" required {...form.getInputProps("note")} />
        </>
      )}
    </FormDialog>
  );
}
