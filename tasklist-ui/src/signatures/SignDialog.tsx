import { Checkbox, NativeSelect, SimpleGrid, Stack, Text, TextInput } from "@mantine/core";
import { CredentialFields, NO_CREDENTIALS } from "../access/CredentialFields";
import { api, http } from "../api/client";
import { Dialog } from "../ui/Dialog";
import { Form } from "../ui/Form";
import { Loaded } from "../ui/Loaded";
import { RecordContent } from "./RecordContent";
import { COUNTERSIGN_LABEL, lockLabel, meaningsFor, type RecordKey, type SigningState, waits } from "./signature";

interface Props {
  record: RecordKey;
  state: SigningState;
  onClose: () => void;
}

/** Shows a record and takes a signature of it. What is shown is read once, so that it cannot change under the reader. */
export function SignDialog({ record, state, onClose }: Props) {
  const review = api.useQuery(
    "get",
    "/api/records/{type}/{id}",
    { params: { path: record } },
    { staleTime: Number.POSITIVE_INFINITY, gcTime: 0 },
  );
  const waiting = state.requests.find(waits);
  const second = waiting?.status === "awaiting_countersignature";
  const meanings = waiting ? [waiting.meaning] : meaningsFor(record);
  const verb = second ? "Countersign" : "Sign";
  return (
    <Dialog size="xl" title={`${verb}: ${state.title}`} onClose={onClose} closeOnClickOutside={false}>
      <Loaded query={review}>
        {({ content, sha256, declaration, meanings: sentences }) => (
          <Form
            initial={{
              meaning: waiting?.meaning ?? meaningsFor(record)[0],
              reason: "",
              countersign: waiting?.countersign ?? false,
              lock: waiting?.locks ?? false,
              credentials: NO_CREDENTIALS,
            }}
            submitLabel={verb}
            submit={(values) => {
              const body = { ...values, sha256 };
              return record.type === "consent" && !second
                ? http.POST("/api/consents/{id}/verify", { params: { path: { id: record.id } }, body })
                : http.POST("/api/records/{type}/{id}/signatures", { params: { path: record }, body });
            }}
            done={second ? "Countersigned" : "Signed"}
            onDone={onClose}
            onCancel={onClose}
          >
            {(form) => (
              <>
                <RecordContent content={content} />
                <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="lg">
                  <Stack gap="xs">
                    <NativeSelect
                      label="Meaning"
                      required
                      data={meanings.map((value) => ({ value, label: sentences[value] ?? value }))}
                      {...form.getInputProps("meaning")}
                    />
                    <TextInput
                      label="Comment"
                      placeholder="Kept for good, so leave out names"
                      maxLength={1000}
                      {...form.getInputProps("reason")}
                    />
                    {(!waiting || (waiting.countersign && !second)) && (
                      <Checkbox
                        label={COUNTERSIGN_LABEL}
                        disabled={waiting !== undefined}
                        {...form.getInputProps("countersign", { type: "checkbox" })}
                      />
                    )}
                    {(waiting ? waiting.locks : state.may_lock) && (
                      <Checkbox
                        label={lockLabel(record)}
                        disabled={waiting !== undefined}
                        {...form.getInputProps("lock", { type: "checkbox" })}
                      />
                    )}
                  </Stack>
                  <CredentialFields {...form.getInputProps("credentials")} />
                </SimpleGrid>
                <Text size="sm" fw={600}>
                  {declaration}
                </Text>
              </>
            )}
          </Form>
        )}
      </Loaded>
    </Dialog>
  );
}
