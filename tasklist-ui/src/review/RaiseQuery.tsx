import { Button, Textarea } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { http } from "../api/client";
import { FormDialog } from "../ui/FormDialog";
import type { Query } from "./QueryThread";

interface Props {
  sessionId: string;
  /** The step's key. */
  instrument: string;
  target: Query["target"];
  name: string;
  label: string;
}

/** The button beside an answer or a score. */
export function RaiseQuery({ sessionId, label, ...value }: Props) {
  const [opened, { open, close }] = useDisclosure();
  return (
    <>
      <Button size="compact-xs" variant="subtle" flex="none" aria-label={`Query ${label}`} onClick={open}>
        Query
      </Button>
      {opened && (
        <FormDialog
          title={`Query: ${label}`}
          description="The site gets a task. Its answer comes back to the monitors' tasks."
          initial={{ text: "" }}
          submitLabel="Raise query"
          submit={({ text }) =>
            http.POST("/api/sessions/{id}/queries", { params: { path: { id: sessionId } }, body: { ...value, text } })
          }
          done="Query raised"
          onClose={close}
        >
          {(form) => (
            <Textarea
              label="Question"
              required
              data-autofocus
              rows={3}
              maxLength={4000}
              {...form.getInputProps("text")}
            />
          )}
        </FormDialog>
      )}
    </>
  );
}
