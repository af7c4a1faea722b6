import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Dialog } from "./Dialog";
import { Form, type FormProps } from "./Form";

interface Props<Values, Result> extends Omit<FormProps<Values, Result>, "onCancel"> {
  title: string;
  /** What will happen. */
  description?: ReactNode;
  size?: "md" | "lg" | "xl";
  onClose: () => void;
}

/** A form in a dialog. It is open for as long as it is rendered, and closes itself on success. */
export function FormDialog<Values extends Record<string, unknown>, Result>({
  title,
  description,
  size,
  onClose,
  onDone,
  ...form
}: Props<Values, Result>) {
  return (
    <Dialog title={title} size={size} onClose={onClose} closeOnClickOutside={false}>
      {description && (
        <Text size="sm" c="dimmed" mb="md">
          {description}
        </Text>
      )}
      <Form
        {...form}
        onCancel={onClose}
        onDone={(result) => {
          onClose();
          onDone?.(result);
        }}
      />
    </Dialog>
  );
}
