import { Button, Stack, Text, TextInput } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link, useLocation, useNavigate } from "react-router";
import { bodyOf, http } from "../api/client";
import { hasStatus } from "../api/problem";
import { Form } from "../ui/Form";
import { Loaded } from "../ui/Loaded";
import { Doorway } from "./Doorway";
import { NewPasswordFields, requireRepeated } from "./NewPasswordFields";
import { useSignInOptions } from "./useMe";

export function ForgotPasswordPage() {
  const navigate = useNavigate();
  const [asked, setAsked] = useState(false);
  const byEmail = useSignInOptions()?.reset_by_email ?? true;
  if (asked || !byEmail) {
    return (
      <Doorway
        title={asked ? "Check your email" : "Ask your administrator"}
        description={
          asked
            ? "If that account has an email address, a link is on its way. It works for an hour. If none comes, ask your administrator."
            : "This server sends no email. An administrator can give you a temporary password."
        }
      >
        <Button component={Link} to="/" variant="default">
          Back to sign-in
        </Button>
      </Doorway>
    );
  }
  return (
    <Doorway title="Reset your password" description="We will email you a link to choose a new one.">
      <Form
        initial={{ username: "" }}
        submitLabel="Email me a link"
        submit={(body) => http.POST("/api/sign-in/reset-requests", { body })}
        onDone={() => setAsked(true)}
        onCancel={() => navigate("/")}
      >
        {(form) => (
          <TextInput
            label="Username or email address"
            required
            autoFocus
            autoComplete="username"
            autoCapitalize="none"
            {...form.getInputProps("username")}
          />
        )}
      </Form>
    </Doorway>
  );
}

/** Where an invitation or a reset link leads. */
export function ChoosePasswordPage() {
  const token = useLocation().hash.slice(1);
  const navigate = useNavigate();
  const holder = useQuery({
    queryKey: ["password-link", token],
    queryFn: () => bodyOf(http.POST("/api/sign-in/link", { body: { token } })),
    // Its first reply also brings the cookie without which the server takes no POST.
    enabled: useSignInOptions() !== undefined,
    staleTime: "static",
  });
  if (hasStatus(holder.error, 410)) {
    return (
      <Doorway title="This link no longer works" description="It has been used, has been replaced or is too old.">
        <Stack>
          <Text size="sm">If it was an invitation that you never used, ask your administrator to send it again.</Text>
          <Button component={Link} to="/forgot-password">
            Ask for a new link
          </Button>
        </Stack>
      </Doorway>
    );
  }
  return (
    <Doorway title="Choose a password" description="Nobody else will see it, not even an administrator.">
      <Loaded query={holder}>
        {({ username }) => (
          <Form
            initial={{ new_password: "", repeated: "" }}
            submitLabel="Save password"
            done="Password saved. Sign in with it."
            submit={({ new_password, repeated }) => {
              requireRepeated(new_password, repeated);
              return http.POST("/api/sign-in/password", { body: { token, new_password } });
            }}
            onDone={() => navigate("/", { replace: true, state: { username } })}
          >
            {(form) => (
              <>
                <TextInput label="Username" readOnly variant="filled" autoComplete="username" value={username} />
                <NewPasswordFields
                  password={form.getInputProps("new_password")}
                  repeated={form.getInputProps("repeated")}
                />
              </>
            )}
          </Form>
        )}
      </Loaded>
    </Doorway>
  );
}
