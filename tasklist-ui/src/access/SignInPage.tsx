import { PasswordInput, TextInput } from "@mantine/core";
import { http } from "../api/client";
import { Form } from "../ui/Form";
import { Doorway } from "./Doorway";
import { forgetLastPerson } from "./useMe";

export function SignInPage() {
  return (
    <Doorway title="Sign in" description="For study staff. Participants use the link in their invitation.">
      <Form
        initial={{ username: "", password: "" }}
        submitLabel="Sign in"
        submit={(body) => {
          forgetLastPerson();
          return http.POST("/api/sign-in", { body });
        }}
      >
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
          </>
        )}
      </Form>
    </Doorway>
  );
}
