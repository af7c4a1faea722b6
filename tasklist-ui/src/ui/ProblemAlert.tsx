import { Alert, Button, List } from "@mantine/core";
import { IconAlertCircle } from "@tabler/icons-react";
import { Problem, placeOf } from "../api/problem";

const MAX_SHOWN = 20;

/** Says why a request failed, with the place of each finding. Without an error it shows nothing. */
export function ProblemAlert({ error, onRetry }: { error: unknown; onRetry?: () => void }) {
  if (!error) {
    return null;
  }
  const findings = error instanceof Problem ? error.findings : [];
  const lines = [...new Set(findings.map((finding) => [placeOf(finding), finding.message].filter(Boolean).join(": ")))];
  return (
    <Alert color="red" icon={<IconAlertCircle aria-hidden />}>
      {lines.length > 1 ? (
        <List size="sm">
          {lines.slice(0, MAX_SHOWN).map((line) => (
            <List.Item key={line}>{line}</List.Item>
          ))}
          {lines.length > MAX_SHOWN && <List.Item>and {lines.length - MAX_SHOWN} more</List.Item>}
        </List>
      ) : (
        <div>{lines[0] ?? (error instanceof Error ? error.message : "Something went wrong.")}</div>
      )}
      {onRetry && (
        <Button variant="default" size="xs" mt="xs" onClick={onRetry}>
          Try again
        </Button>
      )}
    </Alert>
  );
}
