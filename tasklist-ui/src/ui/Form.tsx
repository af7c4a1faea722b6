import { Button, Group, Stack } from "@mantine/core";
import { type UseFormReturnType, useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { Problem } from "../api/problem";
import { useAction } from "../api/queries";
import { ProblemAlert } from "./ProblemAlert";

export interface FormProps<Values, Result> {
  /** Named as the API names them, so that the server's findings appear at their fields. */
  initial: Values;
  submitLabel: string;
  cancelLabel?: string;
  danger?: boolean;
  submit: (values: Values) => Promise<Result>;
  /** Announced on success. */
  done?: string | ((result: Result) => string);
  onDone?: (result: Result) => void;
  onCancel?: () => void;
  children: (form: UseFormReturnType<Values>) => ReactNode;
}

export function Form<Values extends Record<string, unknown>, Result>(props: FormProps<Values, Result>) {
  const form = useForm<Values>({ initialValues: props.initial });
  const action = useAction(props.submit, { done: props.done, showsError: true });
  const fieldErrors = (error: unknown) =>
    (error instanceof Problem ? error.findings : []).flatMap(({ path, message }) =>
      path && path in props.initial ? [[path, message]] : [],
    );
  const shownAtFields =
    action.error instanceof Problem &&
    action.error.findings.length > 0 &&
    fieldErrors(action.error).length === action.error.findings.length;

  // Awaited rather than given to mutate(), whose callbacks are dropped if the change itself removes this form.
  const submit = (values: Values) =>
    action.mutateAsync(values).then(props.onDone, (error) => form.setErrors(Object.fromEntries(fieldErrors(error))));

  return (
    <form
      onSubmit={(event) => {
        event.stopPropagation();
        form.onSubmit(submit)(event);
      }}
    >
      <Stack>
        {props.children(form)}
        {!shownAtFields && <ProblemAlert error={action.error} />}
        <Group justify="flex-end" gap="xs">
          {props.onCancel && (
            <Button variant="default" onClick={props.onCancel}>
              {props.cancelLabel ?? "Cancel"}
            </Button>
          )}
          <Button type="submit" color={props.danger ? "red" : undefined} loading={action.isPending}>
            {props.submitLabel}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
