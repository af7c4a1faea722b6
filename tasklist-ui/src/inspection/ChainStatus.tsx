import { Alert, Code, Stack } from "@mantine/core";
import { IconShieldCheck, IconShieldX } from "@tabler/icons-react";
import { api, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Facts } from "../ui/Facts";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { count } from "../ui/words";

type Status = Schemas["AuditChainWatchChainStatus"];

export const POLL = { refetchInterval: 10_000 };

export function useChainStatus() {
  return api.useQuery("get", "/api/studies/{studyId}/trail/status", { params: { path: useStudy().path } }, POLL);
}

/** Whether the chain verifies, in two words. */
export function ChainStatus() {
  const { data } = useChainStatus();
  return data ? <ChainTag status={data} /> : null;
}

function ChainTag({ status }: { status: Status }) {
  if (status.state === "broken") {
    return (
      <Tag tone="bad" icon={IconShieldX}>
        Chain broken
      </Tag>
    );
  }
  return status.state === "verified" ? (
    <Tag tone="good" icon={IconShieldCheck}>
      Chain verified
    </Tag>
  ) : (
    <Tag tone="info">Verifying the chain</Tag>
  );
}

export function ChainFacts({ status }: { status: Status }) {
  return (
    <Stack>
      {status.fault && (
        <Alert color="red" title="The trail has been tampered with or damaged">
          {status.fault} Download a copy as evidence, and tell whoever runs this server.
        </Alert>
      )}
      <Facts
        columns={3}
        of={{
          State: <ChainTag status={status} />,
          "Entries verified, of all studies": `${count(status.verified_to)} of ${count(status.entries)}`,
          "Last read from the start": <Timestamp at={status.since} />,
        }}
      />
      <Facts of={{ "Fingerprint of the signing key": <Code>{status.fingerprint}</Code> }} />
    </Stack>
  );
}
