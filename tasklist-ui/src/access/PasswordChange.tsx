import { PasswordInput } from "@mantine/core";
import { http } from "../api/client";
import { Form } from "../ui/Form";
import { Doorway } from "./Doorway";
import { NEW_PASSWORD, requireRepeated } from "./newPassword";
import { useSignOut } from "./useSignOut";

export function PasswordChange({ onDone, onCancel }: { onDone?: () => void; onCancel: () => void }) {
  return (
    <Form
      initial={{ current_password: "", new_password: "", repeated: "" }}
      submitLabel="Change password"
      done="Password changed"
      onDone={onDone}
      onCancel={onCancel}
      submit={({ repeated, ...body }) => {
        requireRepeated(body.new_password, repeated);
        return http.PUT("/api/me/password", { body });
      }}
    >
      {(form) => (
        <>
          <PasswordInput
            label="Current password"
            required
            data-autofocus
            autoComplete="current-password"
            {...form.getInputProps("current_password")}
          />
          <PasswordInput label="New password" {...NEW_PASSWORD} {...form.getInputProps("new_password")} />
          <PasswordInput
            label="Repeat the new password"
            required
            autoComplete="new-password"
            {...form.getInputProps("repeated")}
          />
        </>
      )}
    </Form>
  );
}

export function FirstPasswordPage() {
  const signOut = useSignOut();
  return (
    <Doorway title="Choose your own password" description="The one you were given is temporary.">
      <PasswordChange onCancel={signOut} />
    </Doorway>
  );
}
