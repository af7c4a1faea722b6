import { Alert, Button, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Dialog } from "../ui/Dialog";
import { Facts } from "../ui/Facts";
import { PageHeader } from "../ui/PageHeader";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { AuthenticatorSetup, RecoveryCodes, RemoveAuthenticator } from "./Authenticator";
import { PasswordChange } from "./PasswordChange";
import { useMe, useSignInOptions } from "./useMe";

export function OwnAccountPage() {
  const me = useMe();
  const provider = useSignInOptions()?.provider;
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = () => setDialog(null);
  const open = (title: string, content: ReactNode) =>
    setDialog(
      <Dialog title={title} onClose={onClose} closeOnClickOutside={false}>
        {content}
      </Dialog>,
    );
  const onCodes = (codes: string[]) =>
    open("Keep your recovery codes", <RecoveryCodes codes={codes} onDone={onClose} />);

  return (
    <>
      <PageHeader title="Your account" description="An administrator changes your name and email address." />
      <Stack>
        {me.holder_unconfirmed && (
          <Alert color="yellow">
            An administrator reset your account. Before you can sign records, another administrator or a study's
            administrator must confirm that you hold it.
          </Alert>
        )}
        <Section title="Details">
          <Facts
            columns={2}
            of={{
              Name: me.name,
              Username: me.username,
              "Email address": me.email,
              "Signs in with": me.single_sign_on ? (provider ?? "Single sign-on") : "A password",
            }}
          />
        </Section>
        {!me.single_sign_on && (
          <>
            <Section
              title="Password"
              actions={
                <Button
                  variant="default"
                  onClick={() => open("Change password", <PasswordChange onDone={onClose} onCancel={onClose} />)}
                >
                  Change password
                </Button>
              }
            >
              <Text size="sm">
                Changing it signs you out everywhere else.{" "}
                {me.password_expires_at && (
                  <>
                    It must be renewed by <Timestamp at={me.password_expires_at} />.
                  </>
                )}
              </Text>
            </Section>
            <Section
              title="Authenticator app"
              description="A code from your phone, asked for when you sign in and when you sign a record."
              actions={
                me.second_factor ? (
                  <Button variant="default" onClick={() => setDialog(<RemoveAuthenticator onClose={onClose} />)}>
                    Remove
                  </Button>
                ) : (
                  <Button
                    onClick={() =>
                      open("Set up an authenticator app", <AuthenticatorSetup onCodes={onCodes} onCancel={onClose} />)
                    }
                  >
                    Set up
                  </Button>
                )
              }
            >
              <div>{me.second_factor ? <Tag tone="good">On</Tag> : <Tag>Off</Tag>}</div>
            </Section>
          </>
        )}
      </Stack>
      {dialog}
    </>
  );
}
