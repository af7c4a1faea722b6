import { Button, Center, Code, CopyButton, Group, Stack, Text } from "@mantine/core";
import { QRCodeSVG } from "qrcode.react";
import type { Schemas } from "../api/client";
import { Dialog } from "../ui/Dialog";
import { Facts } from "../ui/Facts";
import { Timestamp } from "../ui/Timestamp";

interface LinkProps {
  link: Schemas["LinkLinksIssuedLink"];
  supervised: boolean;
  code: string;
  onClose: () => void;
}

export function LinkHandover({ link, supervised, code, onClose }: LinkProps) {
  return (
    <Dialog title={supervised ? `Supervised visit for ${code}` : `Link for ${code}`} onClose={onClose}>
      <Stack>
        <Text size="sm">
          {supervised
            ? "Scan this with the clinic's tablet, on which no member of staff should be signed in. It works once."
            : "Let the participant scan this, or pass the link on. Whoever has it can act as them."}{" "}
          It is shown only now, and works until <Timestamp at={link.expires_at} />.
        </Text>
        <Center>
          <QRCodeSVG value={link.url} size={240} marginSize={4} level="M" title="QR code of the link" />
        </Center>
        <Code style={{ overflowWrap: "anywhere" }}>{link.url}</Code>
        <Buttons copies={link.url} label="Copy link" onClose={onClose} />
      </Stack>
    </Dialog>
  );
}

export function PasswordHandover({
  issued,
  onClose,
}: {
  issued: Schemas["LinkLinkRoutesIssuedPassword"];
  onClose: () => void;
}) {
  const details = {
    Address: issued.url,
    "Study code": issued.study,
    "Your code": issued.code,
    Password: issued.password,
  };
  const text = Object.entries(details)
    .map(([label, value]) => `${label}: ${value}`)
    .join("\n");
  return (
    <Dialog title={`Password for ${issued.code}`} onClose={onClose} closeOnClickOutside={false}>
      <Stack>
        <Text size="sm">Give these to the participant. The password is shown only now.</Text>
        <Facts of={{ ...details, Password: <Code fz="lg">{issued.password}</Code> }} />
        <Buttons copies={text} label="Copy all" onClose={onClose} />
      </Stack>
    </Dialog>
  );
}

function Buttons({ copies, label, onClose }: { copies: string; label: string; onClose: () => void }) {
  return (
    <Group justify="flex-end" gap="xs">
      <CopyButton value={copies}>
        {({ copied, copy }) => (
          <Button variant="default" onClick={copy}>
            {copied ? "Copied" : label}
          </Button>
        )}
      </CopyButton>
      <Button onClick={onClose}>Done</Button>
    </Group>
  );
}
