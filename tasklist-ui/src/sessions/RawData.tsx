import { Anchor, Button, List } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { Facts } from "../ui/Facts";
import { Section } from "../ui/Section";
import { plural } from "../ui/words";
import type { SessionDetail } from "./session";

export function RawData({ session }: { session: SessionDetail }) {
  const base = `/api/sessions/${session.id}`;
  return (
    <Section
      title="Raw data"
      description="Every event as the device sent it. Downloads are entered in the audit trail."
      actions={
        <Button
          component="a"
          href={`${base}/events`}
          download
          variant="default"
          leftSection={<IconDownload size={16} aria-hidden />}
        >
          Download
        </Button>
      }
    >
      <Facts of={{ "SHA-256, as in the trail": session.events_sha256 }} />
      <List size="sm" mt="xs">
        {session.kept_for_review.map(({ sha256, cause, bytes }) => (
          <List.Item key={sha256}>
            {cause}{" "}
            <Anchor href={`${base}/kept/${sha256}`} download fz="inherit" underline="always">
              Download what was kept ({plural(bytes, "byte")})
            </Anchor>
          </List.Item>
        ))}
      </List>
    </Section>
  );
}
