import { Text } from "@mantine/core";
import type { Schemas } from "../api/client";
import { formatSpan } from "../calendar/windows";
import { DataTable } from "../ui/DataTable";
import { SidePanel } from "../ui/SidePanel";
import { Tag } from "../ui/Tag";
import { count, inWords } from "../ui/words";

export type Outcome = Schemas["CalendarAmendmentsAmendmentOutcome"];

const TONES = { appears: "good", moves: "info", changes: "neutral", vanishes: "bad" } as const;

/** "1 added, 2 moved". */
export function summarise({ appear, move, change, vanish }: Outcome): string {
  return Object.entries({ added: appear, moved: move, changed: change, removed: vanish })
    .filter(([, number]) => number > 0)
    .map(([effect, number]) => `${count(number)} ${effect}`)
    .join(", ");
}

export function WindowChanges({ outcome, onClose }: { outcome: Outcome; onClose: () => void }) {
  const total = outcome.appear + outcome.move + outcome.change + outcome.vanish;
  const span = (opens?: string | null, closes?: string | null) =>
    opens && closes ? formatSpan(opens, closes, outcome.timezone) : "–";
  return (
    <SidePanel title={`Windows of ${outcome.code}`} onClose={onClose}>
      <Text size="sm" c="dimmed" mb="sm">
        Dates are in {outcome.timezone}.
        {total > outcome.changes.length && ` These are the first ${outcome.changes.length} of ${count(total)}.`}
      </Text>
      <DataTable
        label="Changes"
        rows={outcome.changes.map((change, place) => ({ ...change, place }))}
        rowKey={({ place }) => place}
        columns={[
          {
            title: "Visit",
            cell: ({ name, effect }) => (
              <>
                <div>{name}</div>
                <Tag tone={TONES[effect]}>{inWords(effect)}</Tag>
              </>
            ),
          },
          { title: "Now", cell: (change) => span(change.old_opens_at, change.old_closes_at) },
          { title: "After", cell: (change) => span(change.opens_at, change.closes_at) },
        ]}
      />
    </SidePanel>
  );
}
