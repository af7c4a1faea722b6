import { Button, CopyButton, Group } from "@mantine/core";

/** The buttons under a secret that is shown once. */
export function CopyAndDone({ label, value, onDone }: { label: string; value: string; onDone: () => void }) {
  return (
    <Group justify="flex-end" gap="xs">
      <CopyButton value={value}>
        {({ copied, copy }) => (
          <Button variant="default" onClick={copy}>
            {copied ? "Copied" : label}
          </Button>
        )}
      </CopyButton>
      <Button onClick={onDone}>Done</Button>
    </Group>
  );
}
