import { Center, Code, PasswordInput, SimpleGrid, Stack, Text, TextInput, type TextInputProps } from "@mantine/core";
import { QRCodeSVG } from "qrcode.react";
import { useState } from "react";
import { bodyOf, http, type Schemas } from "../api/client";
import { Form } from "../ui/Form";
import { FormDialog } from "../ui/FormDialog";
import { CopyAndDone } from "./CopyAndDone";

export function CodeInput(props: TextInputProps) {
  return (
    <TextInput
      label="Code"
      description="From your authenticator app, or one of your recovery codes."
      required
      autoComplete="one-time-code"
      autoCapitalize="none"
      {...props}
    />
  );
}

export function AuthenticatorSetup({
  onCodes,
  onCancel,
}: {
  onCodes: (codes: string[]) => void;
  onCancel: () => void;
}) {
  const [app, setApp] = useState<Schemas["AccessOwnAccountRoutesAppSecret"]>();
  if (!app) {
    return (
      <Form
        key="password"
        initial={{ password: "" }}
        submitLabel="Continue"
        submit={(body) => bodyOf(http.POST("/api/me/second-factor", { body }))}
        onDone={setApp}
        onCancel={onCancel}
      >
        {(form) => <OwnPassword data-autofocus {...form.getInputProps("password")} />}
      </Form>
    );
  }
  return (
    <Form
      key="code"
      initial={{ code: "" }}
      submitLabel="Turn on"
      submit={async (body) => onCodes((await bodyOf(http.PUT("/api/me/second-factor", { body }))).codes)}
      onCancel={onCancel}
    >
      {(form) => (
        <>
          <Text size="sm">Scan this with an authenticator app, or type the key into it.</Text>
          <Center>
            <QRCodeSVG value={app.uri} size={184} marginSize={4} level="M" title="QR code of the key" />
          </Center>
          <Code ta="center" fz="sm">
            {app.secret.replace(/.{4}(?!$)/g, "$& ")}
          </Code>
          <CodeInput
            description="The six digits that the app now shows."
            inputMode="numeric"
            autoFocus
            {...form.getInputProps("code")}
          />
        </>
      )}
    </Form>
  );
}

export function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone: () => void }) {
  return (
    <Stack>
      <Text size="sm">
        If you lose your phone, each of these signs you in once. They are shown only now: keep them somewhere safe.
      </Text>
      <SimpleGrid cols={2} spacing={6}>
        {codes.map((code) => (
          <Code key={code} ta="center" px={0} fz={11.5}>
            {code}
          </Code>
        ))}
      </SimpleGrid>
      <CopyAndDone label="Copy codes" value={codes.join("\n")} onDone={onDone} />
    </Stack>
  );
}

export function RemoveAuthenticator({ onClose }: { onClose: () => void }) {
  return (
    <FormDialog
      title="Remove your authenticator app?"
      description="Your recovery codes stop working too. To move to a new phone, remove the app and set it up again."
      initial={{ password: "", code: "" }}
      submitLabel="Remove app"
      danger
      submit={(body) => http.POST("/api/me/second-factor/removal", { body })}
      done="Authenticator app removed"
      onClose={onClose}
    >
      {(form) => (
        <>
          <OwnPassword data-autofocus {...form.getInputProps("password")} />
          <CodeInput {...form.getInputProps("code")} />
        </>
      )}
    </FormDialog>
  );
}

function OwnPassword(props: Parameters<typeof PasswordInput>[0]) {
  return <PasswordInput label="Your password" required autoComplete="current-password" {...props} />;
}
