import { Alert, Group, Paper, Stack, Text } from "@mantine/core";
import { api } from "../api/client";
import { Download } from "../ui/Download";
import { Timestamp } from "../ui/Timestamp";
import { inWords } from "../ui/words";
import { RequestStatus, type Signature, type SignatureRequest } from "./signature";

/** One request with the signatures that it got: who signed, when, and with what meaning. */
export function RequestHistory({ request, signatures }: { request: SignatureRequest; signatures: Signature[] }) {
  const [first] = signatures;
  const terms = [inWords(request.meaning), request.countersign && "two signers", request.locks && "locks the record"];
  return (
    <Paper withBorder p="sm">
      <Stack gap={6}>
        <Group justify="space-between" gap="xs">
          <Group gap="xs">
            <RequestStatus request={request} />
            <Text size="sm" c="dimmed">
              {terms.filter(Boolean).join(" · ")}
            </Text>
          </Group>
          {first && (
            <Group gap={0}>
              <Download href={`/api/signatures/${first.id}/pdf`}>Signed PDF</Download>
              <Download href={`/api/signatures/${first.id}/evidence`}>Evidence</Download>
            </Group>
          )}
        </Group>
        {!first && (
          <Text size="sm">
            Asked for by {request.requested_by}, <Timestamp at={request.requested_at} />
            {request.note && `. ${request.note}`}
          </Text>
        )}
        {signatures.map((signature) => (
          <Manifestation key={signature.id} signature={signature} />
        ))}
        {request.outcome && (
          <Text size="sm" c="dimmed">
            <Timestamp at={request.changed_at} />. {request.outcome}
          </Text>
        )}
      </Stack>
    </Paper>
  );
}

function Manifestation({ signature }: { signature: Signature }) {
  const verdict = api.useQuery("get", "/api/signatures/{id}/verification", { params: { path: { id: signature.id } } });
  return (
    <div>
      <Text size="sm">
        <b>{signature.signer_name}</b> {signature.countersignature ? "countersigned" : "signed"}{" "}
        <Timestamp at={signature.signed_at} />: “{signature.meaning_text}”{signature.reason && `. ${signature.reason}`}
      </Text>
      {verdict.data?.fault && (
        <Alert color="red" mt={4} title="This signature fails its check">
          {verdict.data.fault}
        </Alert>
      )}
    </div>
  );
}
