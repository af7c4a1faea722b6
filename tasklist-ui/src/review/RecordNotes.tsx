import { Button, Group, Stack, Text, Textarea } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { allPages } from "../api/allPages";
import { http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { TextLink } from "../ui/TextLink";
import { inWords } from "../ui/words";
import { Remark } from "./Remark";

const KINDS = {
  notes: {
    title: "Add a note",
    field: "Note",
    about: "A remark beside the record. Only those who may see contact details can read it.",
  },
  addenda: {
    title: "Add an addendum",
    field: "Addendum",
    about:
      "It becomes part of the record for good, so leave out names. Signatures are superseded, and asked for again.",
  },
};

interface Props {
  participantId: string;
  siteId: string | undefined;
  /** Without it, all of the participant's are shown. */
  sessionId?: string;
}

export function RecordNotes({ participantId, siteId, sessionId }: Props) {
  const { canChange, url } = useStudy();
  const [adding, setAdding] = useState<keyof typeof KINDS | null>(null);
  const path = { id: participantId };
  const notes = useQuery({
    queryKey: ["notes", participantId, sessionId],
    queryFn: () =>
      allPages((page) =>
        http.GET("/api/participants/{id}/notes", { params: { path, query: { ...page, session_id: sessionId } } }),
      ),
  });
  const button = (kind: keyof typeof KINDS) => (
    <Button variant="default" onClick={() => setAdding(kind)}>
      {KINDS[kind].title}
    </Button>
  );
  return (
    <Section
      title="Notes and addenda"
      actions={
        <>
          {canChange("view_identities", siteId) && button("notes")}
          {canChange("enter_data", siteId) && button("addenda")}
        </>
      }
    >
      <Loaded query={notes}>
        {(all) => (
          <Stack gap="sm">
            {all.length === 0 && <Text size="sm">None. They explain a record without changing its data.</Text>}
            {all.map((note) => (
              <Group key={note.id} justify="space-between" align="flex-start" wrap="nowrap">
                <Remark what={inWords(note.kind)} {...note} />
                {note.session_id && !sessionId && (
                  <TextLink to={url(`sessions/${note.session_id}`)} fz="sm" flex="none">
                    Open its session
                  </TextLink>
                )}
              </Group>
            ))}
          </Stack>
        )}
      </Loaded>
      {adding && (
        <FormDialog
          title={KINDS[adding].title}
          description={KINDS[adding].about}
          initial={{ text: "" }}
          submitLabel="Add"
          submit={({ text }) =>
            http.POST(`/api/participants/{id}/${adding}`, { params: { path }, body: { text, session_id: sessionId } })
          }
          done={`${KINDS[adding].field} added`}
          onClose={() => setAdding(null)}
        >
          {(form) => (
            <Textarea
              label={KINDS[adding].field}
              required
              data-autofocus
              rows={4}
              maxLength={4000}
              {...form.getInputProps("text")}
            />
          )}
        </FormDialog>
      )}
    </Section>
  );
}
