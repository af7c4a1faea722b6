import { Alert, Button, Checkbox, Code, Group, Stack, Text, TextInput } from "@mantine/core";
import type { GetInputPropsReturnType } from "@mantine/form";
import { bodyOf, http, type Schemas } from "../api/client";
import { Dialog } from "../ui/Dialog";
import { Facts } from "../ui/Facts";
import { FormDialog } from "../ui/FormDialog";
import { CopyAndDone } from "./CopyAndDone";
import { useSignInOptions } from "./useMe";

export type Account = Schemas["AccessAccountRoutesListed"];
export type Issued = Schemas["AccessAccountRoutesIssued"];

export function NewAccount({ onClose, onIssued }: { onClose: () => void; onIssued: (issued: Issued) => void }) {
  return (
    <FormDialog
      title="New account"
      initial={{ name: "", username: "", email: "", single_sign_on: false }}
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
            description="It never changes, and is never given to anyone else."
            required
            {...form.getInputProps("username")}
          />
          <TextInput
            label="Email address"
            description="The invitation goes here. Without one, you get a temporary password to pass on."
            inputMode="email"
            required={form.values.single_sign_on}
            {...form.getInputProps("email")}
          />
          <SingleSignOnChoice {...form.getInputProps("single_sign_on", { type: "checkbox" })} />
        </>
      )}
    </FormDialog>
  );
}

export function EditAccount({ account, onClose }: { account: Account; onClose: () => void }) {
  const { name, email, active, administrator, single_sign_on } = account;
  return (
    <FormDialog
      title={`Edit ${account.username}`}
      initial={{ name, email: email ?? "", active, administrator, single_sign_on }}
      submitLabel="Save"
      submit={(body) => http.PUT("/api/accounts/{id}", { params: { path: { id: account.id } }, body })}
      done="Account saved"
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput label="Full name" required data-autofocus {...form.getInputProps("name")} />
          <TextInput
            label="Email address"
            description="After a change, another administrator must confirm who they are before they sign records."
            inputMode="email"
            {...form.getInputProps("email")}
          />
          <SingleSignOnChoice always={single_sign_on} {...form.getInputProps("single_sign_on", { type: "checkbox" })} />
          <Checkbox
            label="Active"
            description="A deactivated account is signed out at once and loses its API keys. Its history stays."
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

function SingleSignOnChoice({ always, ...input }: GetInputPropsReturnType & { always?: boolean }) {
  const provider = useSignInOptions()?.provider;
  return (
    (provider || always) && (
      <Checkbox
        label={`Signs in through ${provider ?? "the identity provider"}`}
        description="They have no password here, and are recognised by their email address the first time."
        {...input}
      />
    )
  );
}

export function IssuedAccount({ issued, onClose }: { issued: Issued; onClose: () => void }) {
  const password = issued.temporary_password;
  if (password) {
    return (
      <Dialog title="Temporary password" onClose={onClose} closeOnClickOutside={false}>
        <Stack>
          <Text size="sm">It is shown only now and works for 7 days. Its owner must replace it when they sign in.</Text>
          <Facts of={{ Username: issued.username, Password: <Code fz="md">{password}</Code> }} />
          <CopyAndDone label="Copy password" value={password} onDone={onClose} />
        </Stack>
      </Dialog>
    );
  }
  return (
    <Dialog title="Account created" onClose={onClose}>
      <Stack>
        {issued.not_emailed ? (
          <Alert color="yellow" title="The invitation was not sent">
            {issued.not_emailed} From the account's menu, send it again or give a temporary password.
          </Alert>
        ) : (
          <Text size="sm">
            The invitation has been sent. Next, grant {issued.username} a role in a study's settings.
          </Text>
        )}
        <Group justify="flex-end">
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Dialog>
  );
}

interface HolderProps {
  name: string;
  submit: (body: { reason: string }) => Promise<unknown>;
  onClose: () => void;
}

export function ConfirmHolder({ name, ...dialog }: HolderProps) {
  return (
    <FormDialog
      title={`Confirm the identity of ${name}`}
      description="An administrator reset this account. Check with its holder that they alone can sign in to it; they can then sign records again."
      initial={{ reason: "" }}
      submitLabel="Confirm identity"
      done="Identity confirmed"
      {...dialog}
    >
      {(form) => (
        <TextInput
          label="How you checked"
          description="This goes into the audit trail."
          required
          data-autofocus
          {...form.getInputProps("reason")}
        />
      )}
    </FormDialog>
  );
}
