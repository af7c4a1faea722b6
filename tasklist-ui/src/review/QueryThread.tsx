import { Button, Group, Stack, Textarea } from "@mantine/core";
import { useState } from "react";
import { api, http, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Facts } from "../ui/Facts";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { Tag, type Tone } from "../ui/Tag";
import { TextLink } from "../ui/TextLink";
import { inWords } from "../ui/words";
import { Remark } from "./Remark";

export type Query = Schemas["ReviewDataQuery"];
type Detail = Schemas["ReviewQueryRoutesQueryDetail"];

const SEEN_BY_MONITORS = "Monitors read this, so leave out names and contact details.";

const TONES: Record<Query["status"], Tone> = { open: "warning", answered: "info", closed: "good" };
const MOVES = {
  answer: { label: "Answer", field: "Answer", done: "Query answered" },
  close: { label: "Close query", field: "Comment", done: "Query closed" },
  reopen: { label: "Ask again", field: "Question", done: "Query sent back to the site" },
};

export function QueryStatus({ query: { status } }: { query: Query }) {
  return <Tag tone={TONES[status]}>{inWords(status)}</Tag>;
}

export function QueryThread({ id, onMoved }: { id: string; onMoved?: () => void }) {
  return (
    <Loaded query={api.useQuery("get", "/api/queries/{id}", { params: { path: { id } } })}>
      {(detail) => <Thread detail={detail} onMoved={onMoved} />}
    </Loaded>
  );
}

function Thread({ detail: { query, value_now, messages }, onMoved }: { detail: Detail; onMoved?: () => void }) {
  const { canChange, url } = useStudy();
  const [move, setMove] = useState<keyof typeof MOVES | null>(null);
  const checks = canChange("raise_queries", query.site_id);
  const moves = [
    query.status === "open" && canChange("answer_queries", query.site_id) && "answer",
    query.status !== "closed" && checks && "close",
    query.status === "answered" && checks && "reopen",
  ] as const;
  const page =
    query.target === "item" ? `participants/${query.participant_id}/surveys` : `sessions/${query.session_id}`;
  return (
    <Section
      title={query.label}
      description={[query.participant_code, query.visit_name].filter(Boolean).join(" · ")}
      actions={<QueryStatus query={query} />}
    >
      <Stack gap="sm">
        <Facts
          columns={3}
          of={{
            "When it was raised": query.value_then,
            Now: value_now,
            Source: (
              <TextLink to={url(page)}>{query.target === "item" ? "Open the surveys" : "Open the session"}</TextLink>
            ),
          }}
        />
        {messages.map((message, place) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a thread is only ever added to.
          <Remark key={place} what={inWords(message.move)} {...message} />
        ))}
        <Group gap="xs">
          {moves
            .filter((each) => each !== false)
            .map((each, place) => (
              <Button key={each} variant={place === 0 ? "filled" : "default"} onClick={() => setMove(each)}>
                {MOVES[each].label}
              </Button>
            ))}
        </Group>
      </Stack>
      {move && (
        <FormDialog
          title={query.label}
          initial={{ text: "" }}
          submitLabel={MOVES[move].label}
          submit={(body) => http.POST(`/api/queries/{id}/${move}`, { params: { path: { id: query.id } }, body })}
          done={MOVES[move].done}
          onDone={onMoved}
          onClose={() => setMove(null)}
        >
          {(form) => (
            <Textarea
              label={MOVES[move].field}
              description={SEEN_BY_MONITORS}
              required={move !== "close"}
              data-autofocus
              rows={3}
              maxLength={4000}
              {...form.getInputProps("text")}
            />
          )}
        </FormDialog>
      )}
    </Section>
  );
}
