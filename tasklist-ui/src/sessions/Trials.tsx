import { Button, Group, Stack, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import type { Schemas } from "../api/client";
import { DataTable } from "../ui/DataTable";
import { Glyph, type Mark, Plot } from "../ui/Plot";
import { ticks } from "../ui/ticks";
import { count, inWords, plural } from "../ui/words";
import { formatScore } from "./session";

type Trial = Schemas["ScoringJudgedTrial"];

const VERDICTS: Record<Trial["verdict"], { label: string; shape: Mark["shape"] }> = {
  correct: { label: "Correct", shape: "dot" },
  wrong: { label: "Wrong", shape: "cross" },
  no_response: { label: "No response", shape: "ring" },
  unscored: { label: "Not scored", shape: "square" },
};

const time = ({ rt_ms }: Trial) => formatScore({ value: rt_ms, unit: "ms" });

/** A task's test trials as the server judged them: plotted, and on request as a table. */
export function Trials({ name, trials }: { name: string; trials: Trial[] }) {
  const [listed, { toggle }] = useDisclosure();
  if (trials.length === 0) {
    return null;
  }
  const rows = trials.map((trial, index) => ({ ...trial, number: index + 1 }));
  // A trial in which it was right not to respond has no time to plot, and is no fault to point out.
  const marks = rows
    .filter(({ rt_ms, verdict }) => rt_ms != null || verdict === "no_response")
    .map((trial): Mark => {
      const { label, shape } = VERDICTS[trial.verdict];
      return { at: [trial.number, trial.rt_ms ?? 0], shape, label: `Trial ${trial.number}: ${label}, ${time(trial)}` };
    });
  const dropped = trials.reduce((sum, trial) => sum + trial.dropped_frames, 0);
  const unfocused = trials.filter(({ focus_lost }) => focus_lost).length;
  return (
    <Stack gap="xs" mt="md">
      <Plot
        label={`Response time of each trial of ${name}. The table of trials has the figures.`}
        x={{ title: "Trial", ticks: ticks(0, Math.max(5, trials.length)) }}
        yTitle="Response time (ms)"
        marks={marks}
      />
      <Group gap="md">
        {Object.entries(VERDICTS).map(([verdict, { label, shape }]) => {
          const total = trials.filter((trial) => trial.verdict === verdict).length;
          return (
            total > 0 && (
              <Text key={verdict} size="xs">
                <svg width={12} height={12} viewBox="-6 -6 12 12" aria-hidden="true" style={{ verticalAlign: -1 }}>
                  <Glyph shape={shape} />
                </svg>{" "}
                {label}: {count(total)}
              </Text>
            )
          );
        })}
        <Text size="xs" c="dimmed">
          {plural(dropped, "dropped frame")} ·{" "}
          {unfocused ? `focus lost in ${plural(unfocused, "trial")}` : "focus kept"}
        </Text>
        <Button variant="subtle" size="compact-sm" ml="auto" aria-expanded={listed} onClick={toggle}>
          {listed ? "Hide trials" : "List trials"}
        </Button>
      </Group>
      {listed && (
        <DataTable
          label={`Trials of ${name}`}
          rows={rows}
          rowKey={({ number }) => number}
          columns={[
            { title: "Trial", cell: ({ number }) => number },
            new Set(trials.map(({ block }) => block)).size > 1 && {
              title: "Block",
              cell: ({ block }) => inWords(block),
            },
            { title: "Stimulus", cell: ({ stimulus }) => stimulus },
            { title: "Response", cell: ({ response }) => response ?? "–" },
            { title: "Time", align: "right", cell: time },
            { title: "Verdict", cell: ({ verdict }) => VERDICTS[verdict].label },
            dropped > 0 && { title: "Dropped frames", align: "right", cell: (trial) => trial.dropped_frames },
            unfocused > 0 && { title: "Focus", cell: ({ focus_lost }) => (focus_lost ? "Lost" : "Kept") },
          ]}
        />
      )}
    </Stack>
  );
}
