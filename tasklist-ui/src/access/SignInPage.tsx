import { Button, Divider, PasswordInput, TextInput } from "@mantine/core";
import { useState } from "react";
import { useLocation } from "react-router";
import { http } from "../api/client";
import { Problem } from "../api/problem";
import { useAction } from "../api/queries";
import { Form } from "../ui/Form";
import { TextLink } from "../ui/TextLink";
import { CodeInput } from "./Authenticator";
import { Doorway } from "./Doorway";
import { leaveToSignIn } from "./provider";
import { forgetLastPerson, useSignInOptions } from "./useMe";

function isAboutCode(error: unknown): boolean {
  return error instanceof Problem && error.findings.some(({ path }) => path === "code");
}

export function SignInPage() {
  const options = useSignInOptions();
  const known: { username?: string } | null = useLocation().state;
  const [askCode, setAskCode] = useState(false);
  const leave = useAction(leaveToSignIn);

  async function signIn(body: { username: string; password: string; code: string }) {
    forgetLastPerson();
    try {
      await http.POST("/api/sign-in", { body });
    } catch (error) {
      if (askCode || !isAboutCode(error)) {
        throw error;
      }
      setAskCode(true);
    }
  }

  return (
    <Doorway title="Sign in" description="For study staff. Participants use the link in their invitation.">
      <Form initial={{ username: known?.username ?? "", password: "", code: "" }} submitLabel="Sign in" submit={signIn}>
        {(form) => (
          <>
            <TextInput
              label="Username"
              required
              withAsterisk={false}
              autoFocus
              autoComplete="username"
              autoCapitalize="none"
              {...form.getInputProps("username")}
            />
            <PasswordInput
              label="Password"
              required
              withAsterisk={false}
              autoComplete="current-password"
              {...form.getInputProps("password")}
            />
            {askCode && <CodeInput autoFocus withAsterisk={false} {...form.getInputProps("code")} />}
            <TextLink to="/forgot-password" fz="sm" w="fit-content">
              Forgot your password?
            </TextLink>
          </>
        )}
      </Form>
      {options?.provider && (
        <>
          <Divider label="or" my="md" />
          <Button variant="default" fullWidth loading={leave.isPending} onClick={() => leave.mutate()}>
            Continue with {options.provider}
          </Button>
        </>
      )}
    </Doorway>
  );
}
