import { Alert } from "@mantine/core";
import type { Finding } from "../api/problem";

/** They would be on every page and question, and say nothing that the builder does not show. */
const ROUTINE = ["W_AUTOGEN_ITEMOID", "W_DEFAULT_PAGE_NAME"];

export function isError({ code }: Finding): boolean {
  return !code?.startsWith("W_");
}

export function worthShowing({ code }: Finding): boolean {
  return !ROUTINE.includes(code ?? "");
}

/** Findings, beside the thing that they are about. */
export function Remarks({ findings }: { findings: Finding[] }) {
  return findings.map((finding) => (
    <Alert
      key={`${finding.path} ${finding.message}`}
      role="note"
      py={6}
      {...(isError(finding) ? { color: "red" } : { "data-tone": "warning" })}
      style={{ overflowWrap: "anywhere" }}
    >
      {finding.message}
    </Alert>
  ));
}
