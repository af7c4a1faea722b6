import { Button, Group, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { api, http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Loaded } from "../ui/Loaded";
import { ReasonDialog } from "../ui/ReasonDialog";
import { Section } from "../ui/Section";
import { RequestDialog } from "./RequestDialog";
import { RequestHistory } from "./RequestHistory";
import { SignDialog } from "./SignDialog";
import { type RecordKey, type SigningState, waits } from "./signature";

type Dialog = "sign" | "request" | "reject" | "cancel";

/** A record's signatures, newest first, with what the reader can do about them. */
export function RecordSignatures({ type, id, title }: RecordKey & { title?: string }) {
  const record = { type, id };
  const query = api.useQuery("get", "/api/records/{type}/{id}/signatures", { params: { path: record } });
  return (
    <Section title={title ?? (type === "protocol" ? "Release signatures" : "Signatures")}>
      <Loaded query={query}>{(state) => <Standing record={record} state={state} />}</Loaded>
    </Section>
  );
}

function Standing({ record, state }: { record: RecordKey; state: SigningState }) {
  const { archived } = useStudy();
  const [dialog, setDialog] = useState<Dialog | null>(null);
  const close = () => setDialog(null);
  const waiting = state.requests.find(waits);
  const params = { path: { id: waiting?.id ?? "" } };
  const button = (opens: Dialog, label: string) => (
    <Button variant={opens === "sign" ? "filled" : "default"} onClick={() => setDialog(opens)}>
      {label}
    </Button>
  );
  return (
    <Stack gap="xs">
      {state.requests.length === 0 && <Text size="sm">{state.obstacle ?? "Nobody has signed this yet."}</Text>}
      {[...state.requests].reverse().map((request) => (
        <RequestHistory
          key={request.id}
          request={request}
          signatures={state.signatures.filter(({ request_id }) => request_id === request.id)}
        />
      ))}
      {!state.obstacle && !archived && (
        <Group gap="xs">
          {state.may_sign &&
            button(
              "sign",
              waiting?.status === "awaiting_countersignature" ? "Review and countersign" : "Review and sign",
            )}
          {state.may_sign && waiting && button("reject", "Reject")}
          {state.may_request &&
            (waiting ? button("cancel", "Cancel request") : button("request", "Ask for a signature"))}
        </Group>
      )}
      {dialog === "sign" && <SignDialog record={record} state={state} onClose={close} />}
      {dialog === "request" && <RequestDialog record={record} state={state} onClose={close} />}
      {dialog === "reject" && (
        <ReasonDialog
          title={`Reject: ${state.title}`}
          description="The record stays unsigned. Say what must be put right."
          submitLabel="Reject"
          danger
          submit={(body) => http.POST("/api/signature-requests/{id}/reject", { params, body })}
          done="Rejected"
          onClose={close}
        />
      )}
      {dialog === "cancel" && (
        <ReasonDialog
          title="Cancel this request"
          description="The record stays unsigned, and nobody is reminded."
          submitLabel="Cancel request"
          cancelLabel="Keep it"
          submit={(body) => http.POST("/api/signature-requests/{id}/cancel", { params, body })}
          done="Request cancelled"
          onClose={close}
        />
      )}
    </Stack>
  );
}
