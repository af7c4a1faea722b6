import { Button, Stack, Text, TextInput } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { api, http } from "../api/client";
import type { Participant } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { Download } from "../ui/Download";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { ReasonInput } from "../ui/ReasonInput";
import { Section } from "../ui/Section";
import { formatTime } from "../ui/time";
import { ContactHistory } from "./ContactHistory";

function usePrivacy(id: string) {
  return api.useQuery("get", "/api/participants/{id}/privacy", { params: { path: { id } } });
}

export function ParticipantPrivacy({ participant }: { participant: Participant }) {
  const { can } = useStudy();
  const { id, site_id } = participant;
  const erasedAt = usePrivacy(id).data?.erasure?.erased_at;
  return (
    <Stack>
      <ContactHistory key={erasedAt} participant={participant} />
      {can("export_participant", site_id) && (
        <Section
          title="A copy of their data"
          actions={<Download href={`/api/participants/${id}/personal-data`}>Download everything</Download>}
        >
          <Text size="sm">
            Contact details, consents, answers, trials, scores, messages, notes and history, in one ZIP file. It
            identifies them, and staff notes may name other people: read it before you hand it over.
          </Text>
        </Section>
      )}
      <Erasure participant={participant} />
    </Stack>
  );
}

function Erasure({ participant: { id, code, site_id } }: { participant: Participant }) {
  const { can } = useStudy();
  const params = { path: { id } };
  const [asking, { open, close }] = useDisclosure();
  return (
    <Loaded query={usePrivacy(id)}>
      {({ erasure, erasable }) => (
        <Section
          title="Erasure of identity"
          description={erasure && `Erased by ${erasure.erased_by}, ${formatTime(erasure.erased_at)}.`}
          actions={
            can("erase_identity", site_id) && (
              <Button variant="default" disabled={!erasable} onClick={open}>
                {erasure ? "Erase again" : "Erase identity"}
              </Button>
            )
          }
        >
          <Text size="sm">
            Erasure destroys their contact details and date of birth with all earlier values, the name on their consent,
            notes about them, and their links and devices. Their answers, trials, scores and trail stay under the code{" "}
            {code}, including anything they typed into a survey, addenda and the reasons that staff gave.
            {!erasable && " It is possible once they have been withdrawn, or the study has ended."}
          </Text>
          {asking && (
            <FormDialog
              title={`Erase the identity of ${code}?`}
              description="This cannot be undone. Nobody will be able to contact them, and scores can no longer be compared with norms for their age. Free-text answers, addenda and the reasons that staff typed are kept, with any name in them."
              initial={{ code: "", reason: "" }}
              submitLabel="Erase for good"
              danger
              done={`The identity of ${code} was erased`}
              submit={(body) => http.POST("/api/participants/{id}/erasure", { params, body })}
              onClose={close}
            >
              {(form) => (
                <>
                  <TextInput
                    label="Participant's code"
                    description={`Type ${code} to confirm.`}
                    required
                    data-autofocus
                    autoComplete="off"
                    {...form.getInputProps("code")}
                  />
                  <ReasonInput {...form.getInputProps("reason")} />
                </>
              )}
            </FormDialog>
          )}
        </Section>
      )}
    </Loaded>
  );
}
