import { Checkbox, NativeSelect } from "@mantine/core";
import { http } from "../api/client";
import { FormDialog } from "../ui/FormDialog";
import { ReasonInput } from "../ui/ReasonInput";
import { inWords } from "../ui/words";
import { COUNTERSIGN_LABEL, lockLabel, meaningsFor, type RecordKey, type SigningState } from "./signature";

interface Props {
  record: RecordKey;
  state: SigningState;
  onClose: () => void;
}

export function RequestDialog({ record, state, onClose }: Props) {
  const meanings = meaningsFor(record);
  return (
    <FormDialog
      title={`Ask for a signature: ${state.title}`}
      description="Those who may sign see it above their tasks. They are reminded after two days, and the study administrator is told after seven."
      initial={{ meaning: meanings[0], note: "", countersign: false, lock: false }}
      submitLabel="Ask for signature"
      submit={(body) => http.POST("/api/records/{type}/{id}/signature-requests", { params: { path: record }, body })}
      done="Signature requested"
      onClose={onClose}
    >
      {(form) => (
        <>
          <NativeSelect
            label="Meaning"
            data={meanings.map((value) => ({ value, label: inWords(value) }))}
            {...form.getInputProps("meaning")}
          />
          <ReasonInput label="Note to the signer" required={false} {...form.getInputProps("note")} />
          <Checkbox label={COUNTERSIGN_LABEL} {...form.getInputProps("countersign", { type: "checkbox" })} />
          {state.may_lock && (
            <Checkbox label={lockLabel(record)} {...form.getInputProps("lock", { type: "checkbox" })} />
          )}
        </>
      )}
    </FormDialog>
  );
}
