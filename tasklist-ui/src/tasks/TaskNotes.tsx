import { Checkbox, Group, Select, Text, Textarea, Timeline } from "@mantine/core";
import { useState } from "react";
import { http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Form } from "../ui/Form";
import { formatTime } from "../ui/time";
import type { TaskDetail } from "./task";

type Note = TaskDetail["notes"][number];
type Method = NonNullable<Note["contact"]>["method"];

const METHODS: Record<Method, string> = {
  phone: "Phone call",
  email: "Email",
  sms: "Text message",
  in_person: "In person",
};

function heading({ kind, contact }: Note): string {
  if (contact) {
    return `${METHODS[contact.method]}, ${contact.reached ? "reached" : "not reached"}`;
  }
  return kind === "outcome" ? "Outcome" : "Note";
}

export function TaskNotes({ detail: { task, notes } }: { detail: TaskDetail }) {
  const { archived } = useStudy();
  const [added, setAdded] = useState(0);
  return (
    <>
      {notes.length > 0 && (
        <Timeline bulletSize={12} lineWidth={2} active={notes.length}>
          {notes.map((note) => (
            <Timeline.Item key={note.at + note.kind + note.text} title={heading(note)} fz="sm">
              <Text size="sm" style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
                {note.text}
              </Text>
              <Text size="xs" c="dimmed">
                {note.author} · {formatTime(note.at)}
              </Text>
            </Timeline.Item>
          ))}
        </Timeline>
      )}
      {!archived && (
        <Form
          key={added}
          initial={{ text: "", method: "note" as Method | "note", reached: false }}
          submitLabel="Add to task"
          submit={({ text, method, reached }) =>
            http.POST("/api/tasks/{id}/notes", {
              params: { path: { id: task.id } },
              body: { text, contact: method === "note" ? null : { method, reached } },
            })
          }
          onDone={() => setAdded(added + 1)}
        >
          {(form) => (
            <>
              <Group>
                <Select
                  aria-label="Kind of note"
                  w={170}
                  allowDeselect={false}
                  data={Object.entries({ note: "Note", ...METHODS }).map(([value, label]) => ({ value, label }))}
                  {...form.getInputProps("method")}
                />
                {form.values.method !== "note" && (
                  <Checkbox label="Reached the participant" {...form.getInputProps("reached", { type: "checkbox" })} />
                )}
              </Group>
              <Textarea
                aria-label="Note"
                placeholder="What happened?"
                rows={2}
                maxLength={4000}
                required={form.values.method === "note"}
                {...form.getInputProps("text")}
              />
            </>
          )}
        </Form>
      )}
    </>
  );
}
