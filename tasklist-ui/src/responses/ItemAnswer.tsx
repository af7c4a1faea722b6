import { Button, Group, List, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Timestamp } from "../ui/Timestamp";
import type { ResponseDetail } from "./response";

type Item = ResponseDetail["items"][number];

interface Props {
  item: Item;
  zone: string;
  fault?: string;
  action?: ReactNode;
}

export function ItemAnswer({ item, zone, fault, action }: Props) {
  const [open, setOpen] = useState(false);
  const { label, text, asked, history, item_oid } = item;
  return (
    <section aria-label={label} style={{ overflowWrap: "anywhere" }}>
      <Group justify="space-between" align="flex-start" wrap="nowrap">
        <div style={{ flex: 1 }}>
          <Text size="xs" c="dimmed">
            {label}
          </Text>
          <Text size="sm" fw={text ? 600 : undefined} style={{ whiteSpace: "pre-line" }}>
            {text ?? (asked ? "No answer" : "Not asked")}
          </Text>
          {fault && (
            <Text size="sm" c="red.9">
              {fault}
            </Text>
          )}
        </div>
        {action}
        {history.length > 0 && (
          <Button size="compact-xs" variant="subtle" flex="none" aria-expanded={open} onClick={() => setOpen(!open)}>
            History ({history.length})
          </Button>
        )}
      </Group>
      {open && (
        <List type="ordered" listStyleType="decimal" size="sm" mt={4} aria-label={`History of ${item_oid}`}>
          {history.map((line, place) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a history is only ever added to.
            <List.Item key={place}>
              {describe(line)}
              <Text size="xs" c="dimmed">
                {line.by.name}, <Timestamp at={line.at} zone={zone} />
                {line.reason && `. Reason: ${line.reason}`}
              </Text>
            </List.Item>
          ))}
        </List>
      )}
    </section>
  );
}

function describe({ action, cause, old_text, new_text }: Item["history"][number]): string {
  if (action === "clear") {
    return `“${old_text}” cleared${cause === "hidden" ? ", because another answer hid the question" : ""}`;
  }
  if (action === "create") {
    return `“${new_text}” ${cause === "default" ? "filled in by default" : "entered"}`;
  }
  return `“${old_text}” ${cause === "amended" ? "amended" : "changed"} to “${new_text}”`;
}
