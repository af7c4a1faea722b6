import { Stack } from "@mantine/core";
import { api } from "../api/client";
import { ChainFacts, POLL } from "../inspection/ChainStatus";
import { TrailDownload } from "../inspection/TrailDownload";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Section } from "../ui/Section";
import { Alerts } from "./Alerts";
import { EncryptionKey } from "./EncryptionKey";

export function SecurityPage() {
  return (
    <>
      <PageHeader title="Security" description="Alerts, keys and the audit trail of this server." />
      <Stack>
        <Alerts />
        <EncryptionKey />
        <Section title="The trail">
          <Loaded query={api.useQuery("get", "/api/trail/status", {}, POLL)}>
            {(status) => <ChainFacts status={status} />}
          </Loaded>
        </Section>
        <TrailDownload
          href="/api/trail/export"
          holds="It holds what belongs to no study, such as sign-ins and accounts."
        />
      </Stack>
    </>
  );
}
