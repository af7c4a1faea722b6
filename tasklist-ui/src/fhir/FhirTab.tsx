import { Alert, Button, Group, PasswordInput, Stack, TextInput } from "@mantine/core";
import { IconPlugConnected } from "@tabler/icons-react";
import { useState } from "react";
import { Link } from "react-router";
import { api, bodyOf, http, type Schemas } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { Confirm } from "../ui/Confirm";
import { Empty } from "../ui/Empty";
import { Facts } from "../ui/Facts";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { plural } from "../ui/words";
import { LoincCodes } from "./LoincCodes";

type Server = Schemas["FhirFhirRoutesServerView"];

export function FhirTab() {
  const { path, archived } = useStudy();
  const [editing, setEditing] = useState(false);
  return (
    <Loaded query={api.useQuery("get", "/api/studies/{studyId}/fhir", { params: { path } })}>
      {({ server, scores }) => (
        <Stack>
          <Section
            title="FHIR server"
            description="Each session that counts is sent as a FHIR R4 transaction, and again after an amendment. Participants are known there only by their codes."
          >
            {server ? (
              <Connected key={server.url} server={server} onEdit={() => setEditing(true)} />
            ) : (
              <Empty
                title="No server is connected"
                icon={IconPlugConnected}
                action={!archived && <Button onClick={() => setEditing(true)}>Connect a server</Button>}
              >
                A platform administrator must first allow its address. Without a server, you can still download FHIR
                under Exports.
              </Empty>
            )}
          </Section>
          <LoincCodes scores={scores} />
          {editing && (
            <FormDialog
              title="FHIR server"
              submitLabel="Save"
              done="Server saved"
              initial={{ url: server?.url ?? "", token: "" }}
              submit={(body) => http.PUT("/api/studies/{studyId}/fhir/server", { params: { path }, body })}
              onClose={() => setEditing(false)}
            >
              {(form) => (
                <>
                  <TextInput
                    label="Base address"
                    placeholder="https://fhir.example.org/fhir"
                    required
                    data-autofocus
                    {...form.getInputProps("url")}
                  />
                  <PasswordInput
                    label="Bearer token"
                    autoComplete="off"
                    description={
                      server?.has_token
                        ? "Leave it empty to keep the stored one. A new address needs it again."
                        : "If the server needs one. It is stored encrypted and never shown."
                    }
                    {...form.getInputProps("token")}
                  />
                </>
              )}
            </FormDialog>
          )}
        </Stack>
      )}
    </Loaded>
  );
}

function Connected({ server, onEdit }: { server: Server; onEdit: () => void }) {
  const study = useStudy();
  const request = { params: { path: study.path } };
  const [asking, setAsking] = useState<"send" | "disconnect">();
  const close = () => setAsking(undefined);
  const test = useAction(() => bodyOf(http.POST("/api/studies/{studyId}/fhir/server/test", request)));
  return (
    <Stack>
      <Facts columns={2} of={{ Address: server.url, Token: server.has_token ? "Stored" : "None" }} />
      {server.stopped && <Alert color="red">Nothing is being sent. {server.stopped}</Alert>}
      {test.data && (
        <Alert data-tone={test.data.problem ? "bad" : "good"}>
          {test.data.problem ?? "It answers as a FHIR R4 server."}
        </Alert>
      )}
      <Group gap="xs">
        <Button variant="default" loading={test.isPending} onClick={() => test.mutate()}>
          Test the connection
        </Button>
        {!study.archived && (
          <>
            <Button variant="default" onClick={() => setAsking("send")}>
              Send all results
            </Button>
            <Button variant="default" onClick={onEdit}>
              Change
            </Button>
          </>
        )}
        <Button variant="subtle" component={Link} to={study.url("integrations/log?destination=fhir")}>
          See what was sent
        </Button>
        <Button variant="subtle" color="red" ml="auto" onClick={() => setAsking("disconnect")}>
          Disconnect
        </Button>
      </Group>
      {asking === "send" && (
        <Confirm
          title="Send all results"
          submitLabel="Send"
          submit={() => bodyOf(http.POST("/api/studies/{studyId}/fhir/server/send-all", request))}
          done={({ sessions }) => `${plural(sessions, "session")} queued`}
          onClose={close}
        >
          Every session that counts is queued. What the server already has is updated, not added again.
        </Confirm>
      )}
      {asking === "disconnect" && (
        <Confirm
          title="Disconnect the server"
          submitLabel="Disconnect"
          danger
          submit={() => http.DELETE("/api/studies/{studyId}/fhir/server", request)}
          done="Server disconnected"
          onClose={close}
        >
          Nothing more is sent, and the token is deleted. What the server already has stays there.
        </Confirm>
      )}
    </Stack>
  );
}
