import { Button, Group, Text } from "@mantine/core";
import { IconWebhook } from "@tabler/icons-react";
import { useState } from "react";
import { Link } from "react-router";
import { api, bodyOf, http } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { Confirm } from "../ui/Confirm";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { RowMenu } from "../ui/RowMenu";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { EVENTS, SecretDialog, type Webhook, WebhookDialog } from "./WebhookDialogs";

type Open = { dialog: "add" } | { dialog: "edit" | "replace" | "remove"; webhook: Webhook };

export function WebhooksTab() {
  const study = useStudy();
  const webhooks = api.useQuery("get", "/api/studies/{studyId}/webhooks", { params: { path: study.path } });
  const [open, setOpen] = useState<Open>();
  const [secret, setSecret] = useState<string>();
  const close = () => setOpen(undefined);
  const params = ({ id }: Webhook) => ({ path: { ...study.path, id } });
  const test = useAction(
    (webhook: Webhook) => http.POST("/api/studies/{studyId}/webhooks/{id}/test", { params: params(webhook) }),
    { done: "The test call was accepted." },
  );
  return (
    <Section
      title="Webhooks"
      description="Tell another system when something happens. A call is signed, and holds no answer, score or contact detail."
      actions={!study.archived && <Button onClick={() => setOpen({ dialog: "add" })}>Add a webhook</Button>}
    >
      <Loaded query={webhooks}>
        {(all) =>
          all.length === 0 ? (
            <Empty icon={IconWebhook} title="No webhooks yet">
              A webhook can hear of completed sessions, missed visits and signed records.
            </Empty>
          ) : (
            <DataTable
              label="Webhooks"
              rows={all}
              rowKey={({ id }) => id}
              columns={[
                {
                  title: "Name",
                  cell: ({ name, url }) => (
                    <>
                      {name}
                      <Text size="xs" c="dimmed" style={{ overflowWrap: "anywhere" }}>
                        {url}
                      </Text>
                    </>
                  ),
                },
                { title: "Events", cell: ({ events }) => events.map((event) => EVENTS[event]).join(", ") },
                {
                  title: "State",
                  cell: ({ active }) => (active ? <Tag tone="good">On</Tag> : <Tag>Switched off</Tag>),
                },
                {
                  title: "",
                  align: "right",
                  cell: (webhook) => (
                    <Group gap={6} justify="flex-end" wrap="nowrap">
                      {!study.archived && (
                        <Button
                          variant="default"
                          size="xs"
                          loading={test.isPending && test.variables.id === webhook.id}
                          onClick={() => test.mutate(webhook)}
                        >
                          Test
                        </Button>
                      )}
                      <Button
                        variant="default"
                        size="xs"
                        component={Link}
                        to={study.url(`integrations/log?target=${webhook.id}`)}
                      >
                        Deliveries
                      </Button>
                      <RowMenu
                        name={webhook.name}
                        items={[
                          !study.archived && ["Edit", () => setOpen({ dialog: "edit", webhook })],
                          !study.archived && ["Replace the secret", () => setOpen({ dialog: "replace", webhook })],
                          ["Remove", () => setOpen({ dialog: "remove", webhook }), "red"],
                        ]}
                      />
                    </Group>
                  ),
                },
              ]}
            />
          )
        }
      </Loaded>
      {open?.dialog === "add" && <WebhookDialog onSecret={setSecret} onClose={close} />}
      {open?.dialog === "edit" && <WebhookDialog webhook={open.webhook} onSecret={setSecret} onClose={close} />}
      {open?.dialog === "replace" && (
        <Confirm
          title={`Replace the secret of ${open.webhook.name}`}
          submitLabel="Replace"
          submit={() =>
            bodyOf(http.POST("/api/studies/{studyId}/webhooks/{id}/secret", { params: params(open.webhook) }))
          }
          onDone={(issued) => setSecret(issued.secret)}
          onClose={close}
        >
          Calls are signed with the new secret at once. Any that the receiver refuses meanwhile can be retried.
        </Confirm>
      )}
      {open?.dialog === "remove" && (
        <Confirm
          title={`Remove ${open.webhook.name}`}
          submitLabel="Remove"
          danger
          submit={() => http.DELETE("/api/studies/{studyId}/webhooks/{id}", { params: params(open.webhook) })}
          done="Webhook removed."
          onClose={close}
        >
          Calls that are waiting are given up. The sync log keeps its deliveries.
        </Confirm>
      )}
      {secret && <SecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </Section>
  );
}
