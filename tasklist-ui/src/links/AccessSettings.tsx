import { Checkbox, NumberInput } from "@mantine/core";
import { api, http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Facts } from "../ui/Facts";
import { Form } from "../ui/Form";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";

const DAYS = { required: true, min: 1, max: 730, allowDecimal: false, hideControls: true };

export function AccessSettings() {
  const { path, canChange } = useStudy();
  const policy = api.useQuery("get", "/api/studies/{studyId}/access-policy", { params: { path } });
  return (
    <Section title="Participant access" description="Changes apply to links and sign-ins from now on.">
      <Loaded query={policy}>
        {(current) =>
          canChange("manage_study") ? (
            <Form
              initial={{ ...current }}
              submitLabel="Save access settings"
              submit={(body) => http.PUT("/api/studies/{studyId}/access-policy", { params: { path }, body })}
              done="Access settings saved"
            >
              {(form) => (
                <>
                  <NumberInput
                    label="Days that a link works"
                    description="Make it longer than your longest window."
                    {...DAYS}
                    {...form.getInputProps("link_days")}
                  />
                  <NumberInput
                    label="Days that a device stays signed in"
                    description="Counted from its last contact. Its results can be delivered even after that."
                    {...DAYS}
                    {...form.getInputProps("sign_in_days")}
                  />
                  <Checkbox
                    label="Bind each participant to one device"
                    description="Staff can release a device. Supervised visits work on any device."
                    {...form.getInputProps("device_binding", { type: "checkbox" })}
                  />
                  <Checkbox
                    label="Lock the app with a PIN"
                    description="Participants choose their own, and use a link or password if they forget it."
                    {...form.getInputProps("pin_required", { type: "checkbox" })}
                  />
                </>
              )}
            </Form>
          ) : (
            <Facts
              columns={2}
              of={{
                "Days that a link works": current.link_days,
                "Days that a device stays signed in": current.sign_in_days,
                "One device each": current.device_binding ? "Yes" : "No",
                PIN: current.pin_required ? "Required" : "Not required",
              }}
            />
          )
        }
      </Loaded>
    </Section>
  );
}
