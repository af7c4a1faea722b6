import { NativeSelect, Stack, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { WHOLE_LIST } from "../api/allPages";
import { api, http } from "../api/client";
import type { Participant } from "../participants/participant";
import type { Survey } from "../surveys/runtime";
import { Dialog } from "../ui/Dialog";
import { Form } from "../ui/Form";
import { Loaded } from "../ui/Loaded";
import { ReasonInput } from "../ui/ReasonInput";
import { formatTime, instantAt } from "../ui/time";
import { AnswerSteps } from "./AnswerSteps";

interface Props {
  participant: Participant;
  onClose: () => void;
}

/** Entering a survey on a participant's behalf, from paper or over the phone. */
export function EntryDialog({ participant, onClose }: Props) {
  const [chosen, setChosen] = useState("");
  const open = api.useQuery("get", "/api/participants/{id}/unanswered-surveys", {
    params: { path: { id: participant.id }, query: WHOLE_LIST },
  });
  return (
    <Dialog title={`Enter a survey for ${participant.code}`} size="lg" onClose={onClose} closeOnClickOutside={false}>
      {chosen ? (
        <Entry activityInstanceId={chosen} participant={participant} onClose={onClose} />
      ) : (
        <Loaded query={open}>
          {({ items }) => (
            <Stack>
              <Text size="sm" c="dimmed">
                {items.length > 0
                  ? "The answers are recorded as entered by you, on the participant's behalf."
                  : "No visit that has opened has a survey without answers."}
              </Text>
              {items.length > 0 && (
                <NativeSelect
                  label="Survey"
                  data={[
                    { value: "", label: "Choose…" },
                    ...items.map(({ activity_instance_id, name, visit, opens_at }) => ({
                      value: activity_instance_id,
                      label: [name, visit, opens_at && `from ${formatTime(opens_at, participant.timezone)}`]
                        .filter(Boolean)
                        .join(", "),
                    })),
                  ]}
                  onChange={({ target }) => setChosen(target.value)}
                />
              )}
            </Stack>
          )}
        </Loaded>
      )}
    </Dialog>
  );
}

function Entry({
  activityInstanceId,
  participant: { timezone, language },
  onClose,
}: Props & { activityInstanceId: string }) {
  const params = { path: { activityInstanceId } };
  const activity = api.useQuery("get", "/api/activities/{activityInstanceId}/runtime", { params });
  return (
    <Loaded query={activity}>
      {({ definition_json }) => (
        <AnswerSteps survey={definition_json as Survey} language={language}>
          {(answers, back) => (
            <Form
              initial={{ answered_at: "", reason: "" }}
              submitLabel="Save the answers"
              cancelLabel="Back"
              submit={({ answered_at, reason }) =>
                http.POST("/api/activities/{activityInstanceId}/entries", {
                  params,
                  body: {
                    answers: Object.fromEntries(answers),
                    answered_at: answered_at ? instantAt(answered_at, timezone) : null,
                    reason,
                  },
                })
              }
              done="The answers were recorded."
              onCancel={back}
              onDone={onClose}
            >
              {(form) => (
                <>
                  <TextInput
                    type="datetime-local"
                    label="When the participant answered"
                    description={`In ${timezone}. Leave it empty for now.`}
                    {...form.getInputProps("answered_at")}
                  />
                  <ReasonInput {...form.getInputProps("reason")} />
                </>
              )}
            </Form>
          )}
        </AnswerSteps>
      )}
    </Loaded>
  );
}
