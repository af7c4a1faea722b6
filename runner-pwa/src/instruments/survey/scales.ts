import type { Score, Scores } from "../instrument";
import { type Asked, questionsOf, type Scale } from "./model";
import type { Sheet } from "./sheet";

/** Each scale's value and, if it has bands, the number of its band from 1. The server scores again. */
export function scoreScales(sheet: Sheet): Scores {
  const questions = new Map(questionsOf(sheet.survey).map((element) => [element.name, element]));
  const scores: Scores = {};
  for (const scale of sheet.survey.scales) {
    const score = scoreScale(scale, sheet, questions);
    scores[scale.name] = score;
    if (scale.bands.length > 0) scores[`${scale.name}_band`] = bandOf(scale, score);
  }
  return scores;
}

/** A hidden question was not asked, so it is neither counted nor missing. */
function scoreScale(scale: Scale, sheet: Sheet, questions: Map<string, Asked>): Score {
  let [sum, asked, answered] = [0, 0, 0];
  for (const { item, reverse_from } of scale.terms) {
    const element = questions.get(item);
    if (!element || !sheet.stateOf(element).visible) continue;
    asked++;
    const answer = sheet.answers.get(item);
    const { choices } = element.question;
    const worth = choices ? choices.find(({ value }) => String(value) === String(answer))?.score : answer;
    if (typeof worth !== "number") continue;
    sum += reverse_from === undefined ? worth : reverse_from - worth;
    answered++;
  }
  if (answered === 0) return { value: null, reason: "no_responses" };
  if (asked - answered > scale.max_missing) return { value: null, reason: "too_many_missing" };
  const exact = scale.method === "mean" ? sum / answered : scale.prorate ? (sum * asked) / answered : sum;
  return { value: Math.floor(exact * 1e6 + 0.5) / 1e6, reason: null };
}

function bandOf(scale: Scale, score: Score): Score {
  if (score.value === null) return score;
  const band = scale.bands.filter(({ from }) => score.value >= from).length;
  return band > 0 ? { value: band, reason: null } : { value: null, reason: "below_bands" };
}
