import { Button, Checkbox, Code, CopyButton, Group, Stack, Switch, Text, TextInput } from "@mantine/core";
import { bodyOf, http, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Dialog } from "../ui/Dialog";
import { FormDialog } from "../ui/FormDialog";

export type Webhook = Schemas["WebhookWebhook"];

export const EVENTS: Record<Webhook["events"][number], string> = {
  session_completed: "Session completed",
  visit_missed: "Visit missed",
  record_signed: "Record signed",
};

interface Props {
  /** Left out to add one. */
  webhook?: Webhook;
  onSecret: (secret: string | undefined) => void;
  onClose: () => void;
}

export function WebhookDialog({ webhook, onSecret, onClose }: Props) {
  const { path } = useStudy();
  const { name = "", url = "", events = [], active = true } = webhook ?? {};
  return (
    <FormDialog
      title={webhook ? `Edit ${name}` : "Add a webhook"}
      initial={{ name, url, events, active }}
      submitLabel={webhook ? "Save" : "Add"}
      submit={async (body) => {
        if (!webhook) {
          return (await bodyOf(http.POST("/api/studies/{studyId}/webhooks", { params: { path }, body }))).secret;
        }
        await http.PUT("/api/studies/{studyId}/webhooks/{id}", { params: { path: { ...path, id: webhook.id } }, body });
        return undefined;
      }}
      onDone={onSecret}
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
          <TextInput
            label="Address"
            description="Its server must be among the outbound addresses that an administrator has allowed."
            placeholder="https://"
            required
            {...form.getInputProps("url")}
          />
          <Checkbox.Group label="Events" {...form.getInputProps("events")}>
            <Stack gap={6} my={6}>
              {Object.entries(EVENTS).map(([value, label]) => (
                <Checkbox key={value} value={value} label={label} />
              ))}
            </Stack>
          </Checkbox.Group>
          {webhook && <Switch label="Switched on" {...form.getInputProps("active", { type: "checkbox" })} />}
        </>
      )}
    </FormDialog>
  );
}

export function SecretDialog({ secret, onClose }: { secret: string; onClose: () => void }) {
  return (
    <Dialog title="Signing secret" size="lg" closeOnClickOutside={false} onClose={onClose}>
      <Stack>
        <Text size="sm">
          Give this to whoever runs the receiver, so that they can check each call with a Standard Webhooks library. It
          is shown only now.
        </Text>
        <Code p="sm" fz="sm" style={{ overflowWrap: "anywhere" }}>
          {secret}
        </Code>
        <Group justify="flex-end" gap="xs">
          <CopyButton value={secret}>
            {({ copied, copy }) => (
              <Button variant="default" onClick={copy}>
                {copied ? "Copied" : "Copy"}
              </Button>
            )}
          </CopyButton>
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
