import type { Scores, Trial } from "../instrument";
import { correctTimes } from "./speed-scores";
import { mean, measured, normalQuantile, unmeasured } from "./statistics";

/** The only response of a task in which one presses or holds back. */
export const PRESS = "press";

/** Signal detection, with half a trial added to every count so that no rate is 0 or 1. */
export function detectionScores(trials: Trial[]): Scores {
  const count = (pressed: boolean, correct: boolean) =>
    trials.filter((trial) => (trial.response !== null) === pressed && trial.correct === correct).length;
  const hits = count(true, true);
  const misses = count(false, false);
  const falseAlarms = count(true, false);
  const zHits = normalQuantile((hits + 0.5) / (hits + misses + 1));
  const zFalseAlarms = normalQuantile((falseAlarms + 0.5) / (falseAlarms + count(false, true) + 1));
  // With no press at all, the correction alone would make up a sensitivity.
  const ifPressed = (value: number) => (hits + falseAlarms > 0 ? measured(value) : unmeasured("no_responses"));
  return {
    d_prime: ifPressed(zHits - zFalseAlarms),
    criterion: ifPressed(-(zHits + zFalseAlarms) / 2),
    hits: measured(hits),
    misses: measured(misses),
    false_alarms: measured(falseAlarms),
    hit_rt_ms: mean(correctTimes(trials, 0)),
  };
}
