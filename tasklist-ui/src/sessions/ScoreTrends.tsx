import { Card, Checkbox, Group, SimpleGrid, Text } from "@mantine/core";
import { IconChartLine } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { allPages } from "../api/allPages";
import { http } from "../api/client";
import type { Participant } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { type Mark, Plot } from "../ui/Plot";
import { Section } from "../ui/Section";
import { TextLink } from "../ui/TextLink";
import { ticks } from "../ui/ticks";
import { DAY, formatTime, localDate } from "../ui/time";
import { useFilters } from "../ui/useFilters";
import { formatScore } from "./session";
import { type Trend, trendsOf } from "./trends";

/** The scores of a participant's sessions that count. Whatever shows them shares one request. */
export function useVisitScores(id: string, enabled = true) {
  return useQuery({
    queryKey: ["scores", id],
    queryFn: () => allPages((query) => http.GET("/api/participants/{id}/scores", { params: { path: { id }, query } })),
    enabled,
  });
}

export function ScoreTrends({ participant }: { participant: Participant }) {
  const filters = useFilters();
  const all = filters.get("all") !== undefined;
  return (
    <Loaded query={useVisitScores(participant.id)}>
      {(visits) => {
        const trends = trendsOf(visits);
        const main = trends.filter(({ score }) => score.primary);
        return trends.length === 0 ? (
          <Card>
            <Empty title="No scores yet" icon={IconChartLine}>
              Each score is plotted here from the first session that counts.
            </Empty>
          </Card>
        ) : (
          <>
            <Group justify="space-between" mb="md">
              <Text size="sm" c="dimmed">
                Each point opens its session. A hollow one is flagged.
              </Text>
              <Checkbox
                label="Show every score"
                checked={all}
                onChange={() => filters.put("all", all ? null : "yes")}
              />
            </Group>
            <SimpleGrid cols={{ base: 1, md: 2 }}>
              {(all || main.length === 0 ? trends : main).map((trend) => (
                <TrendCard key={trend.id} trend={trend} participant={participant} />
              ))}
            </SimpleGrid>
          </>
        );
      }}
    </Loaded>
  );
}

function TrendCard({ trend: { instrument, score, points }, participant }: { trend: Trend; participant: Participant }) {
  const study = useStudy();
  const zone = participant.timezone;
  const dayOf = (moment: number | string) => Date.parse(localDate(moment, zone)) / DAY;
  const shown = (value: number) => formatScore({ value, unit: score.unit });
  const percent = score.unit === "proportion";
  const marks = points.map(
    ({ session, visit, at, value, flagged }): Mark => ({
      at: [dayOf(at) - dayOf(participant.enrolled_at), percent ? value * 100 : value],
      shape: flagged ? "ring" : "dot",
      label: `${visit}, ${formatTime(at, zone)}: ${shown(value)}${flagged ? ", flagged" : ""}`,
      to: study.url(`sessions/${session}`),
    }),
  );
  const days = marks.map(({ at: [day] }) => day);
  const latest = points.at(-1);
  return (
    <Section
      title={`${instrument}: ${score.label}`}
      description={latest && `Latest: ${latest.visit}, ${formatTime(latest.at, zone)}`}
      actions={
        latest && (
          <TextLink to={study.url(`sessions/${latest.session}`)} fz={22} fw={700} lh={1.2}>
            {shown(latest.value)}
          </TextLink>
        )
      }
    >
      <Plot
        label={`${score.label} over time`}
        height={200}
        x={{ title: "Days since enrolment", ticks: ticks(Math.min(0, ...days), Math.max(5, ...days)) }}
        yTitle={percent ? "%" : ["ms", "s"].includes(score.unit) ? score.unit : ""}
        line={marks.map(({ at }) => at)}
        marks={marks}
      />
    </Section>
  );
}
