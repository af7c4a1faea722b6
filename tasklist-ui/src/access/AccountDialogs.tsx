import { Button, Checkbox, Code, CopyButton, Group, Modal, Stack, Text, TextInput } from "@mantine/core";
import { bodyOf, http, type Schemas } from "../api/client";
import { Facts } from "../ui/Facts";
import { FormDialog } from "../ui/FormDialog";

export type Account = Schemas["AccessAccountRoutesListed"];
export type Issued = Schemas["AccessAccountRoutesIssued"];

interface Issuing {
  onClose: () => void;
  onIssued: (issued: Issued) => void;
}

export function NewAccount({ onClose, onIssued }: Issuing) {
  return (
    <FormDialog
      title="New account"
      description="You will get a temporary password to pass on."
      initial={{ name: "", username: "" }}
      submitLabel="Create account"
      submit={(body) => bodyOf(http.POST("/api/accounts", { body }))}
      onDone={onIssued}
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput label="Full name" required data-autofocus {...form.getInputProps("name")} />
          <TextInput
            label="Username"
            description="Their work email address is a good choice."
            required
            {...form.getInputProps("username")}
          />
        </>
      )}
    </FormDialog>
  );
}

export function EditAccount({ account, onClose }: { account: Account; onClose: () => void }) {
  return (
    <FormDialog
      title={`Edit ${account.username}`}
      initial={{ name: account.name, active: account.active, administrator: account.administrator }}
      submitLabel="Save"
      submit={(body) => http.PUT("/api/accounts/{id}", { params: { path: { id: account.id } }, body })}
      done="Account saved"
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput label="Full name" required data-autofocus {...form.getInputProps("name")} />
          <Checkbox
            label="Active"
            description="A deactivated account is signed out at once. Its history stays."
            {...form.getInputProps("active", { type: "checkbox" })}
          />
          <Checkbox
            label="Platform administrator"
            description="Manages accounts and studies."
            {...form.getInputProps("administrator", { type: "checkbox" })}
          />
        </>
      )}
    </FormDialog>
  );
}

export function ResetPassword({ account, onClose, onIssued }: Issuing & { account: Account }) {
  return (
    <FormDialog
      title={`Reset the password of ${account.name}?`}
      initial={{}}
      submitLabel="Reset password"
      submit={() => bodyOf(http.POST("/api/accounts/{id}/password-reset", { params: { path: { id: account.id } } }))}
      onDone={onIssued}
      onClose={onClose}
    >
      {() => <Text size="sm">They will be signed out, and you will get a temporary password to pass on.</Text>}
    </FormDialog>
  );
}

export function IssuedPassword({ issued, onClose }: { issued: Issued; onClose: () => void }) {
  return (
    <Modal opened title="Temporary password" onClose={onClose} closeOnClickOutside={false}>
      <Stack>
        <Text size="sm">It is shown only now. Its owner must replace it at their next sign-in.</Text>
        <Facts of={{ Username: issued.username, Password: <Code fz="md">{issued.temporary_password}</Code> }} />
        <Group justify="flex-end" gap="xs">
          <CopyButton value={issued.temporary_password}>
            {({ copied, copy }) => (
              <Button variant="default" onClick={copy}>
                {copied ? "Copied" : "Copy password"}
              </Button>
            )}
          </CopyButton>
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Modal>
  );
}
