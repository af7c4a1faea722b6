import { Alert, Button, Group, Select, Stack, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { api, http, type Schemas } from "../api/client";
import type { Participant } from "../participants/participant";
import { RecordSignatures } from "../signatures/RecordSignatures";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { SidePanel } from "../ui/SidePanel";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { formatDate } from "../ui/time";
import { languageName } from "../ui/words";

type Signature = Schemas["ConsentConsentSignature"];
type CurrentForm = Schemas["ConsentConsentOfferForm"];

export function ParticipantConsent({ participant }: { participant: Participant }) {
  const manages = useStudy().canChange("manage_participants", participant.site_id);
  const consent = api.useQuery("get", "/api/participants/{id}/consents", { params: { path: { id: participant.id } } });
  const [recording, setRecording] = useState(false);
  const [verifying, setVerifying] = useState<string | null>(null);
  return (
    <Loaded query={consent}>
      {({ current, signatures, withdrawals }) => {
        const due = current && participant.status !== "withdrawn" && signatures[0]?.version !== current.version;
        return (
          <Stack>
            {withdrawals.map(({ withdrawn_at, reason }) => (
              <Alert key={withdrawn_at} color="gray" title="Consent withdrawn">
                The participant withdrew in the app on <Timestamp at={withdrawn_at} zone={participant.timezone} />.
                {reason && ` They said: “${reason}”`}
              </Alert>
            ))}
            <Section
              title="Consent"
              description={
                due &&
                `Version ${current.version} is not signed.${current.required ? " No visit opens in the app until it is." : ""}`
              }
              actions={
                due &&
                manages && (
                  <Button variant="default" onClick={() => setRecording(true)}>
                    Record a signature on paper
                  </Button>
                )
              }
            >
              {!current ? (
                <Empty title="This study has no consent form">A designer can write one under Design.</Empty>
              ) : signatures.length === 0 ? (
                <Text size="sm">Nothing is signed yet.</Text>
              ) : (
                <Signatures
                  participant={participant}
                  signatures={signatures}
                  current={current}
                  onVerify={setVerifying}
                />
              )}
            </Section>
            {verifying && (
              <SidePanel title="Verification of consent" onClose={() => setVerifying(null)}>
                <Text size="sm" c="dimmed" mb="md">
                  A member of staff checks that this consent was properly given, and signs to say so.
                </Text>
                <RecordSignatures type="consent" id={verifying} />
              </SidePanel>
            )}
            {recording && current && (
              <PaperDialog participant={participant} current={current} onClose={() => setRecording(false)} />
            )}
          </Stack>
        );
      }}
    </Loaded>
  );
}

function Signatures({
  participant,
  signatures,
  current,
  onVerify,
}: {
  participant: Participant;
  signatures: Signature[];
  onVerify: (id: string) => void;
  current: CurrentForm;
}) {
  const { can, canChange } = useStudy();
  const { timezone, site_id } = participant;
  const state = ({ withdrawn_at, version }: Signature) =>
    withdrawn_at ? (
      <Tag>Withdrawn</Tag>
    ) : version === current.version ? (
      <Tag tone="good">Current</Tag>
    ) : (
      <Tag>Earlier version</Tag>
    );
  return (
    <DataTable
      label="Signatures"
      rows={signatures}
      rowKey={(signature) => signature.id}
      columns={[
        { title: "Form", cell: ({ version, language }) => `Version ${version}, ${languageName(language)}` },
        { title: "State", cell: state },
        {
          title: "Signed",
          cell: ({ on_paper, signed_at, recorded_by }) =>
            on_paper ? (
              `On paper, ${formatDate(signed_at, timezone)}; recorded by ${recorded_by}`
            ) : (
              <Timestamp at={signed_at} zone={timezone} />
            ),
        },
        {
          title: "Verified",
          cell: ({ verified_at, verified_by }) =>
            verified_at ? `${formatDate(verified_at, timezone)}, ${verified_by}` : "Not yet",
        },
        {
          title: "",
          align: "right",
          cell: ({ id, on_paper, verified_at }) => (
            <Group gap={4} justify="flex-end">
              {!on_paper && can("view_identities", site_id) && (
                <Button component="a" href={`/api/consents/${id}/copy`} download size="compact-sm" variant="subtle">
                  Signed copy
                </Button>
              )}
              {can("view_data", site_id) && (
                <Button size="compact-sm" variant="subtle" onClick={() => onVerify(id)}>
                  {!verified_at && canChange("verify_consent", site_id) ? "Verify" : "Verification"}
                </Button>
              )}
            </Group>
          ),
        },
      ]}
    />
  );
}

function PaperDialog({
  participant,
  current,
  onClose,
}: {
  participant: Participant;
  current: CurrentForm;
  onClose: () => void;
}) {
  const language = current.languages.find((code) => code === participant.language) ?? current.languages[0] ?? "en";
  return (
    <FormDialog
      title="Record a signature on paper"
      description={`You confirm that ${participant.code} has signed version ${current.version}, and that your site keeps the original.`}
      initial={{ form_id: current.id, signed_on: "", language }}
      submitLabel="Record signature"
      submit={(body) =>
        http.POST("/api/participants/{id}/paper-consents", { params: { path: { id: participant.id } }, body })
      }
      done="Signature recorded"
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput type="date" label="Date on the form" required {...form.getInputProps("signed_on")} />
          <Select
            label="Language"
            allowDeselect={false}
            data={current.languages.map((value) => ({ value, label: languageName(value) }))}
            {...form.getInputProps("language")}
          />
        </>
      )}
    </FormDialog>
  );
}
