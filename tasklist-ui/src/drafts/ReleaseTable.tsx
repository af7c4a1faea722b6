import { Anchor, Button, Group, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { http, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Loaded } from "../ui/Loaded";
import { ReasonDialog } from "../ui/ReasonDialog";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import type { DesignKind } from "./DraftSession";
import { useReleases } from "./drafts";

export type Release = Schemas["ReleaseRelease"];

const DEPRECATING: Record<DesignKind, string> = {
  schedule: "No amendment can move anyone to it. Those who follow it go on as before.",
  decision: "While it is the latest version, a schedule that uses it gets a warning. Nothing stops running.",
  battery: "While it is the latest version, a schedule that uses it gets a warning. Nothing stops running.",
};

interface Props {
  label: string;
  kind: DesignKind;
  code: string;
  onShow?: (release: Release) => void;
  actions: (release: Release) => ReactNode;
}

/** One design's versions, with their notes. */
export function ReleaseTable({ label, kind, code, onShow, actions }: Props) {
  const study = useStudy();
  const [deprecating, setDeprecating] = useState<Release>();
  const version = (row: Release, latest: boolean) => (
    <Group gap={6}>
      {onShow ? (
        <Anchor component="button" size="sm" fw={600} style={{ whiteSpace: "nowrap" }} onClick={() => onShow(row)}>
          Version {row.label}
        </Anchor>
      ) : (
        <b>{row.label}</b>
      )}
      {row.deprecation ? <Tag tone="warning">Deprecated</Tag> : latest && <Tag tone="good">Current</Tag>}
    </Group>
  );
  return (
    <>
      <Loaded query={useReleases(kind, code)}>
        {({ items }) => (
          <DataTable
            label={label}
            rows={items}
            rowKey={(row) => row.id}
            columns={[
              { title: "Version", cell: (row) => version(row, row === items[0]) },
              { title: "No.", align: "right", cell: (row) => row.number },
              { title: "Notes", cell: (row) => <Notes of={row} /> },
              {
                title: "Published",
                cell: (row) => (
                  <>
                    <Timestamp at={row.published_at} />
                    <Text size="xs" c="dimmed">
                      {row.published_by} · <code title={`SHA-256 ${row.sha256}`}>{row.sha256.slice(0, 12)}</code>
                    </Text>
                  </>
                ),
              },
              {
                title: "",
                align: "right",
                cell: (row) => (
                  <Group gap={4} justify="flex-end" wrap="nowrap">
                    {study.can("design") &&
                      !study.archived &&
                      !row.deprecation &&
                      (kind !== "schedule" || row !== items[0]) && (
                        <Button size="compact-sm" variant="subtle" onClick={() => setDeprecating(row)}>
                          Deprecate
                        </Button>
                      )}
                    {actions(row)}
                  </Group>
                ),
              },
            ]}
          />
        )}
      </Loaded>
      {deprecating && (
        <ReasonDialog
          title={`Deprecate version ${deprecating.label}?`}
          description={`${DEPRECATING[kind]} This cannot be undone.`}
          submitLabel="Deprecate"
          done={`Version ${deprecating.label} is deprecated`}
          submit={({ reason }) =>
            http.POST("/api/studies/{studyId}/releases/{kind}/{code}/deprecations", {
              params: { path: { ...study.path, kind, code } },
              body: { number: deprecating.number, reason },
            })
          }
          onClose={() => setDeprecating(undefined)}
        />
      )}
    </>
  );
}

function Notes({ of: { notes, deprecation } }: { of: Release }) {
  return (
    <div style={{ whiteSpace: "pre-line", overflowWrap: "anywhere" }}>
      {notes || (!deprecation && "–")}
      {deprecation && (
        <Text size="xs" c="dimmed">
          Deprecated by {deprecation.by}: {deprecation.reason}
        </Text>
      )}
    </div>
  );
}
