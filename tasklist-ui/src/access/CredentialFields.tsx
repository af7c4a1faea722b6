import { Button, Input, PasswordInput, Stack, TextInput } from "@mantine/core";
import { IconCheck } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Tag } from "../ui/Tag";
import { CodeInput } from "./Authenticator";
import { leaveToConfirm, TICKET_CHANNEL } from "./provider";
import { useMe, useSignInOptions } from "./useMe";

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
  const me = useMe();
  const field = (name: keyof Credentials) => ({
    required: true,
    autoComplete: "off",
    value: value[name],
    onChange: (event: { currentTarget: HTMLInputElement }) => onChange({ ...value, [name]: event.currentTarget.value }),
  });
  return (
    <Stack gap="xs">
      {me.single_sign_on ? (
        <ProviderConfirmation confirmed={value.ticket !== "" && !error} onChange={onChange} />
      ) : (
        <>
          <TextInput label="Username" autoCapitalize="none" {...field("username")} />
          <PasswordInput label="Password" {...field("password")} />
          {me.second_factor && <CodeInput {...field("code")} />}
        </>
      )}
      {error && <Input.Error role="alert">{error}</Input.Error>}
    </Stack>
  );
}

function ProviderConfirmation({ confirmed, onChange }: { confirmed: boolean; onChange: Props["onChange"] }) {
  const provider = useSignInOptions()?.provider ?? "your identity provider";
  const leave = useMutation({ mutationFn: leaveToConfirm });
  useEffect(() => {
    const channel = new BroadcastChannel(TICKET_CHANNEL);
    channel.onmessage = ({ data }: MessageEvent<string>) => onChange({ ...NO_CREDENTIALS, ticket: data });
    return () => channel.close();
  }, [onChange]);
  return (
    <>
      <div role="status">
        {confirmed && (
          <Tag tone="good" icon={IconCheck}>
            Confirmed with {provider}
          </Tag>
        )}
      </div>
      <Button variant={confirmed ? "subtle" : "default"} loading={leave.isPending} onClick={() => leave.mutate()}>
        {confirmed ? "Confirm again" : `Confirm with ${provider}`}
      </Button>
      <ProblemAlert error={leave.error} />
    </>
  );
}
