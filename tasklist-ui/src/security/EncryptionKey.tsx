import { Button, Code, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { api, http } from "../api/client";
import { Loaded } from "../ui/Loaded";
import { ReasonDialog } from "../ui/ReasonDialog";
import { Section } from "../ui/Section";

export function EncryptionKey() {
  const [asking, { open, close }] = useDisclosure();
  return (
    <Section
      title="Encryption key"
      actions={
        <Button variant="default" onClick={open}>
          Rotate the key
        </Button>
      }
    >
      <Loaded query={api.useQuery("get", "/api/encryption-key")}>
        {({ number }) => (
          <Text size="sm">
            Contact details, notes and tokens are protected by <Code>keys/fields-{number}.key</Code> in the data folder.
            Without it they cannot be read, so keep a copy apart from the database's backups.
          </Text>
        )}
      </Loaded>
      {asking && (
        <ReasonDialog
          title="Rotate the key?"
          description="A new key file replaces this one for all encrypted fields. Back it up at once. If several servers use this database, they must share one keys folder."
          submitLabel="Rotate"
          done="The key was rotated. Back up the keys folder now."
          submit={(body) => http.POST("/api/encryption-key/rotations", { body })}
          onClose={close}
        />
      )}
    </Section>
  );
}
