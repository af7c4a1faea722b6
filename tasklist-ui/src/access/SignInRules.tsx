import { NumberInput, type NumberInputProps, Radio, SimpleGrid, Stack } from "@mantine/core";
import { api, http } from "../api/client";
import { Form } from "../ui/Form";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";

export function SignInRules() {
  const policy = api.useQuery("get", "/api/sign-in-policy");
  return (
    <Section title="Sign-in rules" description="They hold for all staff, and at once.">
      <Loaded query={policy}>
        {(current) => (
          <Form
            initial={{ ...current, password_max_age_days: current.password_max_age_days ?? "" }}
            submitLabel="Save rules"
            done="Rules saved"
            submit={({ password_max_age_days: days, ...rest }) =>
              http.PUT("/api/sign-in-policy", {
                body: { ...rest, password_max_age_days: days === "" ? null : Number(days) },
              })
            }
          >
            {(form) => (
              <>
                <SimpleGrid cols={{ base: 1, sm: 2 }}>
                  <Whole
                    label="Shortest password"
                    description="In characters, for the next one chosen."
                    {...form.getInputProps("min_password_length")}
                  />
                  <Whole
                    label="Renew passwords after"
                    description="In days. Leave it empty for never."
                    placeholder="Never"
                    required={false}
                    {...form.getInputProps("password_max_age_days")}
                  />
                  <Whole
                    label="Lock an account after"
                    description="Wrong passwords or codes, also when signing."
                    {...form.getInputProps("lockout_failures")}
                  />
                  <Whole
                    label="Count failures for"
                    description="In minutes. A lock lasts this long at most."
                    {...form.getInputProps("lockout_minutes")}
                  />
                  <Whole
                    label="Sign out when idle for"
                    description="In minutes without a key press or a mouse move."
                    {...form.getInputProps("idle_minutes")}
                  />
                </SimpleGrid>
                <Radio.Group
                  label="Who must use an authenticator app"
                  description="With single sign-on, the identity provider's rules hold instead."
                  {...form.getInputProps("second_factor")}
                >
                  <Stack gap={6} mt="xs">
                    <Radio value="optional" label="Nobody, though anyone may" />
                    <Radio value="administrators" label="Platform administrators" />
                    <Radio value="everyone" label="Everyone" />
                  </Stack>
                </Radio.Group>
              </>
            )}
          </Form>
        )}
      </Loaded>
    </Section>
  );
}

function Whole(props: NumberInputProps) {
  return <NumberInput required allowDecimal={false} allowNegative={false} hideControls {...props} />;
}
