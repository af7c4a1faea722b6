import type { Schemas } from "../api/client";
import type { Score } from "./session";

type Visit = Pick<Schemas["SessionSessionRoutesVisitScores"], "session_id" | "visit_name" | "finished_at" | "flags"> & {
  instruments: { key: string; name: string; scores: Score[] }[];
};

export interface Trend {
  id: string;
  instrument: string;
  score: Pick<Score, "label" | "unit" | "primary">;
  /** Oldest first, and never empty. */
  points: { session: string; visit: string; at: number; value: number; flagged: boolean }[];
}

/** Each score over time. A session in which it could not be measured leaves no point, rather than a zero. */
export function trendsOf(visits: Visit[]): Trend[] {
  const trends = new Map<string, Trend>();
  const timed = visits.flatMap((visit) => (visit.finished_at ? [{ ...visit, at: Date.parse(visit.finished_at) }] : []));
  for (const { session_id, visit_name, at, flags, instruments } of timed.sort((a, b) => a.at - b.at)) {
    for (const { key, name, scores } of instruments) {
      for (const score of scores) {
        // Two batteries may use one key for different instruments.
        const id = [key, name, score.name, score.unit].join("/");
        if (score.value != null) {
          const trend = trends.get(id) ?? { id, instrument: name, score, points: [] };
          const visit = visit_name ?? "Unknown visit";
          trend.points.push({ session: session_id, visit, at, value: score.value, flagged: flags.length > 0 });
          trends.set(id, trend);
        }
      }
    }
  }
  return [...trends.values()];
}
