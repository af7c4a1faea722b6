import { Button, Checkbox, Group, Stack, TextInput } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { api, http, type Schemas } from "../api/client";
import { useAction } from "../api/queries";
import type { Participant } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { Facts } from "../ui/Facts";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { DeliveryLog } from "./DeliveryLog";
import { CHANNELS, type Channel } from "./words";

type Preferences = Schemas["NotificationPreferenceRoutesMessagePreferences"];

const ALL_CHANNELS = Object.keys(CHANNELS) as Channel[];

const WHY_UNAVAILABLE: Record<Channel, string> = {
  email: "There is no email address.",
  sms: "There is no number, it has replied STOP, or SMS is not set up.",
  push: "No device has allowed notifications.",
};

export function ParticipantMessages({ participant }: { participant: Participant }) {
  const study = useStudy();
  const manages = study.canChange("manage_participants", participant.site_id);
  const params = { path: { id: participant.id } };
  const preferences = api.useQuery("get", "/api/participants/{id}/notifications", { params });
  const invite = useAction(() => http.POST("/api/participants/{id}/invitation", { params }), {
    done: `${participant.code} is being sent their link`,
  });
  const [editing, { open, close }] = useDisclosure();
  return (
    <Stack>
      <Section
        title="Preferences"
        actions={
          manages && (
            <Button variant="default" onClick={open}>
              Change
            </Button>
          )
        }
      >
        <Loaded query={preferences}>
          {(current) => (
            <>
              <Facts columns={4} of={describe(current)} />
              {editing && <PreferencesDialog participant={participant} current={current} onClose={close} />}
            </>
          )}
        </Loaded>
      </Section>
      <DeliveryLog
        participantId={participant.id}
        actions={
          manages &&
          study.live &&
          participant.status !== "withdrawn" && (
            <Button variant="default" loading={invite.isPending} onClick={() => invite.mutate()}>
              Send their link
            </Button>
          )
        }
      />
    </Stack>
  );
}

function describe(preferences: Preferences): Record<string, string> {
  const state = (channel: Channel) => {
    if (!preferences[channel]) {
      return !preferences.chosen && preferences.available.includes(channel) ? "Only if a reminder names it" : "Off";
    }
    return preferences.available.includes(channel) ? "On" : `On, but not working. ${WHY_UNAVAILABLE[channel]}`;
  };
  return {
    ...Object.fromEntries(ALL_CHANNELS.map((channel) => [CHANNELS[channel], state(channel)])),
    "Quiet hours": preferences.quiet_from ? `${preferences.quiet_from} to ${preferences.quiet_until}` : "None",
  };
}

interface DialogProps {
  participant: Participant;
  current: Preferences;
  onClose: () => void;
}

function PreferencesDialog({ participant, current, onClose }: DialogProps) {
  const { email, sms, push } = current;
  return (
    <FormDialog
      title={`Message preferences of ${participant.code}`}
      description={`Quiet hours are in the participant's own time (${participant.timezone}). Leave them empty for none.`}
      initial={{ email, sms, push, quiet_from: current.quiet_from ?? "", quiet_until: current.quiet_until ?? "" }}
      submitLabel="Save"
      submit={(body) =>
        http.PUT("/api/participants/{id}/notifications", { params: { path: { id: participant.id } }, body })
      }
      done="Preferences saved"
      onClose={onClose}
    >
      {(form) => (
        <>
          {ALL_CHANNELS.map((channel) => (
            <Checkbox
              key={channel}
              label={CHANNELS[channel]}
              description={current.available.includes(channel) ? undefined : WHY_UNAVAILABLE[channel]}
              {...form.getInputProps(channel, { type: "checkbox" })}
            />
          ))}
          <Group grow align="flex-start">
            <TextInput type="time" label="Quiet from" {...form.getInputProps("quiet_from")} />
            <TextInput type="time" label="Quiet until" {...form.getInputProps("quiet_until")} />
          </Group>
        </>
      )}
    </FormDialog>
  );
}
