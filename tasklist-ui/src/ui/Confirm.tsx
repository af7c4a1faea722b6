import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { FormDialog } from "./FormDialog";

interface Props<Result> {
  title: string;
  submitLabel: string;
  danger?: boolean;
  submit: () => Promise<Result>;
  done?: string | ((result: Result) => string);
  onDone?: (result: Result) => void;
  onClose: () => void;
  /** What will happen. */
  children: ReactNode;
}

/** Asks before a change that needs no input. */
export function Confirm<Result>({ children, ...dialog }: Props<Result>) {
  return (
    <FormDialog initial={{}} {...dialog}>
      {() => <Text size="sm">{children}</Text>}
    </FormDialog>
  );
}
