import { Button, Group, Paper, Text } from "@mantine/core";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import type { DesignKind } from "./DraftSession";
import { useDrafts, useEditor } from "./drafts";

/** A line for each draft of a kind, with the way back into it. */
export function DraftNotices({ kind }: { kind: DesignKind }) {
  const editor = useEditor(kind);
  return useDrafts(kind).map(({ code, name, saved_by, saved_at }) => (
    <Paper key={code} withBorder p="sm" pl="lg" role="group" aria-label={`Draft of ${name}`}>
      <Group justify="space-between">
        <Group gap="sm">
          <Tag tone="info">Draft</Tag>
          <Text fw={600}>{name}</Text>
          <Text size="sm" c="dimmed">
            Not published. Saved by {saved_by}, <Timestamp at={saved_at} />
          </Text>
        </Group>
        <Button onClick={() => editor.open(code)}>Continue editing</Button>
      </Group>
    </Paper>
  ));
}
