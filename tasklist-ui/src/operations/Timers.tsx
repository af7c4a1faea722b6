import { useState } from "react";
import { api } from "../api/client";
import { CountLink } from "../ui/CountLink";
import { Facts } from "../ui/Facts";
import { RowsPanel } from "../ui/RowsPanel";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { formatDuration } from "../ui/time";
import { useFilters } from "../ui/useFilters";
import { type Health, stepName } from "./health";

/** The engine looks for due timers every second, so a lag of a minute means that it is busy or stuck. */
const LATE_SECONDS = 60;

export function Timers({ timers: { due, lag_seconds } }: Pick<Health, "timers">) {
  const filters = useFilters();
  return (
    <Section
      title="Timers"
      description="They open and close windows, and send reminders."
      actions={lag_seconds < LATE_SECONDS ? <Tag tone="good">On time</Tag> : <Tag tone="bad">Running late</Tag>}
    >
      <Facts
        columns={2}
        of={{
          "Due now": <CountLink value={due} to="?show=due" label="due now" />,
          "Longest wait": (
            <CountLink value={lag_seconds} to="?show=due" label="longest wait">
              {formatDuration(lag_seconds * 1000)}
            </CountLink>
          ),
        }}
      />
      {filters.get("show") === "due" && <DueJobs onClose={() => filters.put("show", null)} />}
    </Section>
  );
}

function DueJobs({ onClose }: { onClose: () => void }) {
  const [page, setPage] = useState(1);
  return (
    <RowsPanel
      title="Due now"
      query={api.useQuery("get", "/api/operations/due-jobs", { params: { query: { page } } })}
      columns={[
        { title: "Step", cell: stepName },
        { title: "Due", cell: ({ due_at }) => <Timestamp at={due_at} /> },
      ]}
      onPage={setPage}
      onClose={onClose}
    />
  );
}
