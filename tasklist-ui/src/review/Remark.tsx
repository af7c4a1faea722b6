import { Text } from "@mantine/core";
import { Timestamp } from "../ui/Timestamp";

/** Something that a member of staff wrote, under who wrote it and when. */
export function Remark({ what, author, at, text }: { what: string; author: string; at: string; text: string }) {
  return (
    <div>
      <Text size="xs" c="dimmed">
        {what} by {author}, <Timestamp at={at} />
      </Text>
      <Text size="sm" style={{ whiteSpace: "pre-line", overflowWrap: "anywhere" }}>
        {text}
      </Text>
    </div>
  );
}
