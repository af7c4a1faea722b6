import { FormDialog } from "./FormDialog";
import { ReasonInput } from "./ReasonInput";

interface Props {
  title: string;
  description: string;
  submitLabel: string;
  cancelLabel?: string;
  done: string;
  danger?: boolean;
  submit: (body: { reason: string }) => Promise<unknown>;
  onClose: () => void;
}

/** Confirms a change that needs nothing but its reason. */
export function ReasonDialog(props: Props) {
  return (
    <FormDialog initial={{ reason: "" }} {...props}>
      {(form) => <ReasonInput data-autofocus {...form.getInputProps("reason")} />}
    </FormDialog>
  );
}
