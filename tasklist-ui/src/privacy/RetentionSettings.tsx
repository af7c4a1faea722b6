import { Alert, NumberInput, Stack } from "@mantine/core";
import { api, http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Form } from "../ui/Form";
import { Loaded } from "../ui/Loaded";
import { ReasonInput } from "../ui/ReasonInput";
import { Section } from "../ui/Section";
import { TextLink } from "../ui/TextLink";
import { formatTime } from "../ui/time";
import { plural } from "../ui/words";

export function RetentionSettings() {
  const study = useStudy();
  const params = { path: study.path };
  const whose = (number: number) =>
    study.can("view_participants") ? (
      <TextLink to={study.url("participants?erased=false")} className="figure-link" c="inherit">
        {plural(number, "participant")}
      </TextLink>
    ) : (
      plural(number, "participant")
    );
  return (
    <Loaded query={api.useQuery("get", "/api/studies/{studyId}/retention", { params })}>
      {({ identity_months, erasure_at, identifiable }) => (
        <Stack>
          {erasure_at && identifiable > 0 && (
            <Alert color="yellow">
              The identity of {whose(identifiable)} will be erased for good on {formatTime(erasure_at)}.
            </Alert>
          )}
          <Section
            title="How long identities are kept"
            description="After this time, every participant's identity is erased. Answers (free text too), addenda, scores, signatures and the trail with its reasons are never deleted."
          >
            <Form<{ identity_months: number | string; reason: string }, unknown>
              key={identity_months}
              initial={{ identity_months: identity_months ?? "", reason: "" }}
              submitLabel="Save retention"
              done="Retention saved"
              submit={({ identity_months: months, reason }) =>
                http.PUT("/api/studies/{studyId}/retention", {
                  params,
                  body: { identity_months: months === "" ? null : Number(months), reason },
                })
              }
            >
              {(form) => (
                <>
                  <NumberInput
                    label="Months after the study ends"
                    description="Leave it empty to keep them. Nothing is erased within 30 days of a change here."
                    allowDecimal={false}
                    allowNegative={false}
                    hideControls
                    {...form.getInputProps("identity_months")}
                  />
                  <ReasonInput {...form.getInputProps("reason")} />
                </>
              )}
            </Form>
          </Section>
        </Stack>
      )}
    </Loaded>
  );
}
