import { Alert, List } from "@mantine/core";
import { IconAlertCircle, IconAlertTriangle } from "@tabler/icons-react";
import type { Finding } from "../api/problem";
import { plural } from "../ui/words";

interface Props {
  errors?: Finding[];
  warnings?: Finding[];
}

/** What checking a file found. The numbers run on from errors to warnings, and match the marks on a diagram. */
export function Findings({ errors = [], warnings = [] }: Props) {
  return (
    <>
      {errors.length > 0 && (
        <Alert
          color="red"
          icon={<IconAlertCircle aria-hidden />}
          title={`${plural(errors.length, "problem")} to fix before publishing`}
        >
          <Lines findings={errors} start={1} />
        </Alert>
      )}
      {warnings.length > 0 && (
        <Alert data-tone="warning" icon={<IconAlertTriangle aria-hidden />} title={plural(warnings.length, "warning")}>
          <Lines findings={warnings} start={errors.length + 1} />
        </Alert>
      )}
    </>
  );
}

function Lines({ findings, start }: { findings: Finding[]; start: number }) {
  return (
    <List type="ordered" listStyleType="decimal" size="sm" start={start}>
      {findings.map((finding) => {
        const place = finding.element ?? finding.path;
        return (
          <List.Item key={JSON.stringify(finding)} style={{ overflowWrap: "anywhere" }}>
            {place && <b>{place}: </b>}
            {finding.message}
          </List.Item>
        );
      })}
    </List>
  );
}
