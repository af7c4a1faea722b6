import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { RaiseQuery } from "../review/RaiseQuery";
import { DataTable } from "../ui/DataTable";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { inWords, plural } from "../ui/words";
import { FLAGS, formatScore, type Instrument, type SessionDetail } from "./session";

interface Props {
  instrument: Instrument;
  standings: SessionDetail["standings"][string];
  /** The session, if the reader may query its scores. */
  queriedIn?: string;
  children: ReactNode;
}

export function InstrumentCard({ instrument, standings, queriedIn, children }: Props) {
  const { name, outcome, trials, attempts, refresh_rate_hz, scorer, scores, flags } = instrument;
  const norms = Object.values(standings)[0]?.norms;
  const about = [
    inWords(outcome),
    attempts > 0 && plural(trials, "trial"),
    attempts > 1 && plural(attempts, "attempt"),
    refresh_rate_hz && `${Math.round(refresh_rate_hz)} Hz display`,
    scorer && `scorer ${scorer}`,
  ];
  return (
    <Section
      title={name}
      description={about.filter(Boolean).join(" · ")}
      actions={flags.map((flag) => (
        <Tag key={flag} tone="warning">
          {FLAGS[flag][0]}
        </Tag>
      ))}
    >
      {scores.length > 0 && (
        <DataTable
          label={`Scores of ${name}`}
          rows={scores}
          rowKey={(score) => score.name}
          columns={[
            { title: "Score", cell: (score) => score.label },
            {
              title: "Value",
              align: "right",
              cell: (score) =>
                score.reason ? `Not measured: ${inWords(score.reason).toLowerCase()}` : formatScore(score),
            },
            norms !== undefined && { title: "z", align: "right", cell: (score) => standings[score.name]?.z.toFixed(2) },
            norms !== undefined && {
              title: "Percentile",
              align: "right",
              cell: (score) => standings[score.name]?.percentile.toFixed(1),
            },
            norms !== undefined && { title: "Band", cell: (score) => standings[score.name]?.band },
            queriedIn !== undefined && {
              title: "",
              align: "right",
              width: 70,
              cell: (score) => (
                <RaiseQuery
                  sessionId={queriedIn}
                  instrument={instrument.key}
                  target="score"
                  name={score.name}
                  label={score.label}
                />
              ),
            },
          ]}
        />
      )}
      {norms && (
        <Text size="xs" c="dimmed" mt="xs">
          Norms: {norms}. A higher z is always better.
        </Text>
      )}
      {children}
    </Section>
  );
}
