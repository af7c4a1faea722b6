import { Button } from "@mantine/core";
import { useState } from "react";
import { api, http } from "../api/client";
import { useAction } from "../api/queries";
import { CountLink } from "../ui/CountLink";
import { Facts } from "../ui/Facts";
import { RowsPanel } from "../ui/RowsPanel";
import { Section } from "../ui/Section";
import { Tag, type Tone } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import type { Health } from "./health";

export function SearchIndex({ index: { entries_behind, changes_behind, rebuilding } }: Pick<Health, "index">) {
  const rebuild = useAction(() => http.POST("/api/operations/reindex"), {
    done: "The indexes are being rebuilt. Searches go on meanwhile.",
  });
  const filters = useFilters();
  const close = () => filters.put("show", null);
  const down = entries_behind == null;
  const states: [boolean, Tone, string][] = [
    [down, "bad", "Not answering"],
    [rebuilding, "info", "Rebuilding"],
    [Boolean(entries_behind || changes_behind), "info", "Catching up"],
  ];
  const [, tone, words] = states.find(([holds]) => holds) ?? [true, "good" as const, "Up to date"];
  return (
    <Section
      title="Search index"
      description={down ? "Nothing is lost: it catches up once it is back." : "It serves audit search and Dashboards."}
      actions={<Tag tone={tone}>{words}</Tag>}
    >
      <Facts
        columns={2}
        of={{
          "Entries behind": down ? (
            "Unknown"
          ) : (
            <CountLink value={entries_behind} to="?show=entries" label="entries behind" />
          ),
          "Other changes behind": <CountLink value={changes_behind} to="?show=changes" label="other changes behind" />,
        }}
      />
      <Button
        variant="default"
        size="xs"
        mt="md"
        mr="auto"
        disabled={down || rebuilding}
        loading={rebuild.isPending}
        onClick={() => rebuild.mutate()}
      >
        Rebuild the index
      </Button>
      {filters.get("show") === "entries" && <WaitingEntries onClose={close} />}
      {filters.get("show") === "changes" && <WaitingChanges onClose={close} />}
    </Section>
  );
}

function WaitingEntries({ onClose }: { onClose: () => void }) {
  const [page, setPage] = useState(1);
  return (
    <RowsPanel
      title="Entries that cannot be found yet"
      query={api.useQuery("get", "/api/operations/unindexed-entries", { params: { query: { page } } })}
      columns={[
        { title: "Recorded", cell: ({ recorded_at }) => <Timestamp at={recorded_at} /> },
        { title: "Trail", cell: ({ study }) => study ?? "Platform" },
      ]}
      onPage={setPage}
      onClose={onClose}
    />
  );
}

function WaitingChanges({ onClose }: { onClose: () => void }) {
  const [page, setPage] = useState(1);
  return (
    <RowsPanel
      title="Changes that are not indexed yet"
      query={api.useQuery("get", "/api/operations/unindexed-changes", { params: { query: { page } } })}
      columns={[
        { title: "Changed", cell: ({ kind }) => (kind === "sessions" ? "A session" : "A window") },
        { title: "Study", cell: ({ study }) => study ?? "–" },
      ]}
      onPage={setPage}
      onClose={onClose}
    />
  );
}
