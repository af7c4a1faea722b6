import { PasswordInput } from "@mantine/core";
import { http } from "../api/client";
import { Form } from "../ui/Form";
import { NewPasswordFields, requireRepeated } from "./NewPasswordFields";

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
          <NewPasswordFields password={form.getInputProps("new_password")} repeated={form.getInputProps("repeated")} />
        </>
      )}
    </Form>
  );
}
