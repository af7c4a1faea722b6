import { Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api, bodyOf, http } from "../api/client";
import { useAction } from "../api/queries";
import type { Participant } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { Confirm } from "../ui/Confirm";
import { DataTable } from "../ui/DataTable";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { ReasonInput } from "../ui/ReasonInput";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { LinkHandover, PasswordHandover } from "./Handover";

const KINDS = { message: "Sent in a message", personal: "Made by staff", supervised: "Supervised visit" };
const LINKS_SHOWN = 10;

export function ParticipantAccess({ participant: { id, code, timezone } }: { participant: Participant }) {
  const { archived } = useStudy();
  const params = { path: { id } };
  const access = api.useQuery("get", "/api/participants/{id}/access", { params });
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = () => setDialog(null);

  const newLink = useAction(async (supervised: boolean) => {
    const link = await bodyOf(http.POST("/api/participants/{id}/links", { params, body: { supervised } }));
    setDialog(<LinkHandover link={link} supervised={supervised} code={code} onClose={onClose} />);
  });
  const newPassword = (replaces: boolean) => (
    <Confirm
      title={replaces ? "Replace the password?" : "Make a password?"}
      submitLabel="Make password"
      submit={() => bodyOf(http.POST("/api/participants/{id}/password", { params }))}
      onDone={(issued) => setDialog(<PasswordHandover issued={issued} onClose={onClose} />)}
      onClose={onClose}
    >
      {replaces
        ? "The present password stops working. Devices stay signed in."
        : "The participant can then sign in without a link."}
    </Confirm>
  );
  const revokeButton = (label: string, effect: string, revoke: (body: { reason: string }) => Promise<unknown>) => (
    <Button
      size="compact-sm"
      variant="subtle"
      onClick={() => setDialog(<Revoke label={label} effect={effect} revoke={revoke} onClose={onClose} />)}
    >
      {label}
    </Button>
  );

  return (
    <Loaded query={access}>
      {({ links, devices, password_set_at, device_binding }) => (
        <Stack>
          <Section
            title="Give access"
            description="Every reminder carries a link of its own. Make one here to hand over in person."
            actions={revokeButton(
              "Revoke everything",
              "All links and the password stop working, and all devices are signed out.",
              (body) => http.POST("/api/participants/{id}/access/revoke", { params, body }),
            )}
          >
            {archived ? (
              <Text size="sm">An archived study gives nobody new access.</Text>
            ) : (
              <Group gap="xs">
                <Button disabled={newLink.isPending} onClick={() => newLink.mutate(false)}>
                  Link or QR code
                </Button>
                <Button variant="default" disabled={newLink.isPending} onClick={() => newLink.mutate(true)}>
                  Supervised visit
                </Button>
                <Button variant="default" onClick={() => setDialog(newPassword(Boolean(password_set_at)))}>
                  {password_set_at ? "Replace password" : "Make password"}
                </Button>
              </Group>
            )}
          </Section>
          <Section
            title="Devices"
            description={
              device_binding && "This study binds each participant to one device. Sign it out to let them use another."
            }
          >
            {devices.length === 0 ? (
              <Text size="sm">No device is signed in.</Text>
            ) : (
              <DataTable
                label="Devices"
                rows={devices}
                rowKey={(device) => device.id}
                columns={[
                  { title: "Device", cell: (device) => `${device.label}${device.supervised ? " (shared)" : ""}` },
                  {
                    title: "State",
                    cell: (device) => (device.signed_in ? <Tag tone="good">Signed in</Tag> : <Tag>Sign-in ended</Tag>),
                  },
                  { title: "Last in touch", cell: (device) => <Timestamp at={device.last_seen_at} zone={timezone} /> },
                  {
                    title: "",
                    align: "right",
                    cell: (device) =>
                      revokeButton(
                        "Sign out",
                        "A working link can sign it in again, so for a lost device revoke everything.",
                        (body) =>
                          http.POST("/api/participants/{id}/devices/{deviceId}/revoke", {
                            params: { path: { id, deviceId: device.id } },
                            body,
                          }),
                      ),
                  },
                ]}
              />
            )}
          </Section>
          <Section
            title="Working links"
            description={links.length > LINKS_SHOWN && `The newest ${LINKS_SHOWN} of ${links.length}.`}
          >
            {links.length === 0 ? (
              <Text size="sm">No link works at present.</Text>
            ) : (
              <DataTable
                label="Working links"
                rows={links.slice(0, LINKS_SHOWN)}
                rowKey={(link) => link.id}
                columns={[
                  {
                    title: "Link",
                    cell: (link) => (
                      <>
                        {KINDS[link.kind]}
                        <Text size="xs" c="dimmed">
                          <Timestamp at={link.issued_at} zone={timezone} />
                        </Text>
                      </>
                    ),
                  },
                  {
                    title: "First opened",
                    cell: (link) => (link.opened_at ? <Timestamp at={link.opened_at} zone={timezone} /> : "Not yet"),
                  },
                  { title: "Expires", cell: (link) => <Timestamp at={link.expires_at} zone={timezone} /> },
                  {
                    title: "",
                    align: "right",
                    cell: (link) =>
                      revokeButton(
                        "Revoke link",
                        "It stops working, and devices that came in by it are signed out.",
                        (body) =>
                          http.POST("/api/participants/{id}/links/{linkId}/revoke", {
                            params: { path: { id, linkId: link.id } },
                            body,
                          }),
                      ),
                  },
                ]}
              />
            )}
          </Section>
          {dialog}
        </Stack>
      )}
    </Loaded>
  );
}

interface RevokeProps {
  label: string;
  effect: string;
  revoke: (body: { reason: string }) => Promise<unknown>;
  onClose: () => void;
}

function Revoke({ label, effect, revoke, onClose }: RevokeProps) {
  return (
    <FormDialog
      title={`${label}?`}
      description={`${effect} Results that are already on a device can still be delivered.`}
      initial={{ reason: "" }}
      submitLabel={label}
      danger
      submit={revoke}
      done="Access revoked"
      onClose={onClose}
    >
      {(form) => <ReasonInput {...form.getInputProps("reason")} />}
    </FormDialog>
  );
}
