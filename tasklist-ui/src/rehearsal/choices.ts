import type { Schemas } from "../api/client";

export type Assumptions = Schemas["RehearsalAssumptions"];
export type Score = Assumptions["scores"][number];

/** What the designer typed, by field. A field that is empty or untouched keeps its default. */
export type Entered = Record<string, number | string>;

export const USUAL_PARTICIPANTS = 50;

export function scoreId({ visit, instrument, score }: Score): string {
  return [visit, instrument, score].filter(Boolean).join(".");
}

/** Leaves out what was typed for a step or score that has since left the schedule. */
export function toChoices(entered: Entered, usual: Assumptions): Schemas["RehearsalChoices"] {
  const number = (field: string, per = 1) => {
    const value = entered[field];
    return value === undefined || value === "" ? null : Number(value) / per;
  };
  const timings = (kind: "anchors" | "staff_tasks") =>
    Object.fromEntries(
      usual[kind].map(({ id }) => [
        id,
        {
          days: number(`${kind}.${id}.days`),
          spread_days: number(`${kind}.${id}.spread_days`),
          probability: number(`${kind}.${id}.percent`, 100),
        },
      ]),
    );
  return {
    participants: number("participants"),
    seed: String(entered.seed ?? "").trim() || null,
    completion: number("completion", 100),
    enrolment_weeks: number("enrolment_weeks"),
    response_hours: number("response_hours"),
    staff_hours: number("staff_hours"),
    anchors: timings("anchors"),
    staff_tasks: timings("staff_tasks"),
    scores: Object.fromEntries(
      usual.scores.map(scoreId).map((id) => [id, { mean: number(`scores.${id}.mean`), sd: number(`scores.${id}.sd`) }]),
    ),
  };
}
