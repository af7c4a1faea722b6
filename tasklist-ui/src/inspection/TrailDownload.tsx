import { Code, Group, Stack, Text } from "@mantine/core";
import { Download } from "../ui/Download";
import { Section } from "../ui/Section";

export function TrailDownload({ href, holds }: { href: string; holds: string }) {
  return (
    <Section title="A copy for an inspector" description={`${holds} All other entries appear only as hashes.`}>
      <Stack gap="sm">
        <Group gap="xs">
          <Download href={href}>Signed trail</Download>
          <Download href="/api/trail/public-key">Public key</Download>
        </Group>
        <Text size="sm">Anyone can verify it on their own computer, without this server:</Text>
        <Code block style={{ whiteSpace: "pre-wrap" }}>
          ops/studyloom audit verify FILE --key studyloom-audit.pem
        </Code>
      </Stack>
    </Section>
  );
}
