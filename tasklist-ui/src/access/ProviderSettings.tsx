import { Button, Checkbox, PasswordInput, TextInput } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { api, http } from "../api/client";
import { Confirm } from "../ui/Confirm";
import { Form } from "../ui/Form";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { TextLink } from "../ui/TextLink";

export function ProviderSettings() {
  const settings = api.useQuery("get", "/api/identity-provider");
  const [removing, { open, close }] = useDisclosure();
  return (
    <>
      <Loaded query={settings}>
        {({ provider, return_address }) => (
          <Section
            title="Single sign-on"
            description={
              <>
                Lets staff sign in through an OpenID Connect provider. First allow its server under{" "}
                <TextLink to="/accounts/outbound" underline="always">
                  Outbound addresses
                </TextLink>
                ; afterwards choose it on each person's account.
              </>
            }
            actions={
              provider && (
                <Button variant="default" onClick={open}>
                  Turn off
                </Button>
              )
            }
          >
            <Form
              key={provider?.issuer}
              initial={{
                name: provider?.name ?? "",
                issuer: provider?.issuer ?? "",
                client_id: provider?.client_id ?? "",
                client_secret: "",
                trust_emails: provider?.trust_emails ?? false,
              }}
              submitLabel="Check and save"
              done="Single sign-on is set up"
              submit={(body) => http.PUT("/api/identity-provider", { body })}
            >
              {(form) => (
                <>
                  <TextInput
                    label="Redirect URI"
                    description="Register this with the provider."
                    readOnly
                    variant="filled"
                    value={return_address}
                  />
                  <TextInput
                    label="Name"
                    description="Shown on the sign-in button."
                    required
                    {...form.getInputProps("name")}
                  />
                  <TextInput
                    label="Issuer"
                    description={provider && "Changing the issuer or the client signs out everyone who uses it."}
                    placeholder="https://login.example.org"
                    required
                    {...form.getInputProps("issuer")}
                  />
                  <TextInput label="Client ID" required autoComplete="off" {...form.getInputProps("client_id")} />
                  <PasswordInput
                    label="Client secret"
                    description={provider && "Leave it empty to keep the saved one."}
                    required={!provider}
                    autoComplete="new-password"
                    {...form.getInputProps("client_secret")}
                  />
                  <Checkbox
                    label="Trust its email addresses"
                    description="For a provider that does not mark addresses as verified. Only if people cannot change their own there."
                    {...form.getInputProps("trust_emails", { type: "checkbox" })}
                  />
                </>
              )}
            </Form>
          </Section>
        )}
      </Loaded>
      {removing && (
        <Confirm
          title="Turn off single sign-on?"
          submitLabel="Turn off"
          danger
          submit={() => http.DELETE("/api/identity-provider")}
          done="Single sign-on is off"
          onClose={close}
        >
          Everyone who uses it is signed out, and cannot sign in until you switch their account to a password.
        </Confirm>
      )}
    </>
  );
}
