import { Input, PasswordInput, Stack, TextInput } from "@mantine/core";
import type { ReactNode } from "react";

export interface Credentials {
  username: string;
  password: string;
  code: string;
  ticket: string;
}

export const NO_CREDENTIALS: Credentials = { username: "", password: "", code: "", ticket: "" };

interface Props {
  value?: Credentials;
  onChange: (value: Credentials) => void;
  error?: ReactNode;
}

/** Asks whoever is signed in to prove it again. In a form: `<CredentialFields {...form.getInputProps("credentials")} />`. */
export function CredentialFields({ value = NO_CREDENTIALS, onChange, error }: Props) {
  const field = (name: keyof Credentials) => ({
    required: true,
    autoComplete: "off",
    value: value[name],
    onChange: (event: { currentTarget: HTMLInputElement }) => onChange({ ...value, [name]: event.currentTarget.value }),
  });
  return (
    <Stack gap="xs">
      <TextInput label="Username" autoCapitalize="none" {...field("username")} />
      <PasswordInput label="Password" {...field("password")} />
      {error && <Input.Error role="alert">{error}</Input.Error>}
    </Stack>
  );
}
