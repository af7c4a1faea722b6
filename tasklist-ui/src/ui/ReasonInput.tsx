import { Textarea, type TextareaProps } from "@mantine/core";

export function ReasonInput(props: TextareaProps) {
  return (
    <Textarea
      label="Reason"
      description="Kept in the audit trail for good, so leave out names and contact details."
      required
      maxLength={1000}
      rows={2}
      {...props}
    />
  );
}
