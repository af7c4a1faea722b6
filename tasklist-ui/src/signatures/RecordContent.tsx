import { Paper, Table, Title } from "@mantine/core";
import type { Schemas } from "../api/client";

type Content = Schemas["SignatureContent"];

/** A record in the very words that are hashed and signed. */
export function RecordContent({ content }: { content: Content }) {
  return (
    <Paper withBorder p="md" mah="42vh" role="group" aria-label="The record" tabIndex={0} style={{ overflowY: "auto" }}>
      {content.passages.map(({ heading, minor, lines }, place) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: signed content never changes, and its headings may repeat.
        <div key={place}>
          <Title order={3} size={minor ? "sm" : "md"} mt={place === 0 ? 0 : minor ? "sm" : "lg"} mb={4}>
            {heading}
          </Title>
          <Table layout="fixed" verticalSpacing={3} horizontalSpacing={0} aria-label={heading}>
            <Table.Tbody>
              {lines.map(({ label, value }, line) => (
                // biome-ignore lint/suspicious/noArrayIndexKey: as above.
                <Table.Tr key={line}>
                  <Table.Td component="th" scope="row" w="38%" c="dimmed" fw={400} ta="left" valign="top" pr="sm">
                    {label}
                  </Table.Td>
                  <Table.Td style={{ overflowWrap: "anywhere", whiteSpace: "pre-line" }}>{value}</Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        </div>
      ))}
    </Paper>
  );
}
