import { Button, Menu } from "@mantine/core";
import { IconFileText } from "@tabler/icons-react";

export function ReportMenu({ participantId, sessionId }: { participantId: string; sessionId?: string }) {
  const url = (format: string) =>
    `/api/reports/participant/${participantId}?format=${format}${sessionId ? `&session_id=${sessionId}` : ""}`;
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button variant="default" leftSection={<IconFileText size={16} aria-hidden />}>
          Report
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item component="a" href={url("pdf")} download>
          Download as PDF
        </Menu.Item>
        <Menu.Item component="a" href={url("json")} download>
          Download as JSON
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
