import type { Scores, Trial } from "../instrument";
import { combine, mean, measured, median, ratio, standardDeviation } from "./statistics";

/** Response times of the correct trials, leaving out those too fast to be reactions. */
export function correctTimes(trials: Trial[], minRtMs: number): number[] {
  return trials.flatMap(({ correct, rt_ms }) => (correct && rt_ms !== null && rt_ms >= minRtMs ? [rt_ms] : []));
}

/** Every trial is exactly one of: correct, an error, an anticipation, a miss. */
export function speedScores(trials: Trial[], minRtMs: number): Scores {
  const times = correctTimes(trials, minRtMs);
  const anticipations = trials.filter((trial) => isAnticipation(trial, minRtMs)).length;
  const misses = trials.filter((trial) => trial.response === null).length;
  return {
    median_rt_ms: median(times),
    mean_rt_ms: mean(times),
    sd_rt_ms: standardDeviation(times),
    accuracy: ratio(times.length, trials.length),
    correct: measured(times.length),
    errors: measured(trials.length - times.length - anticipations - misses),
    anticipations: measured(anticipations),
    misses: measured(misses),
  };
}

/** The cost of conflict: incongruent trials minus congruent ones. */
export function interferenceScores(trials: Trial[], minRtMs: number, isCongruent: (trial: Trial) => boolean): Scores {
  const kept = trials.filter((trial) => !isAnticipation(trial, minRtMs));
  const congruent = kept.filter(isCongruent);
  const incongruent = kept.filter((trial) => !isCongruent(trial));
  const errorRate = (some: Trial[]) => mean(some.map((trial) => (trial.correct ? 0 : 1)));
  const congruentRt = mean(correctTimes(congruent, minRtMs));
  const incongruentRt = mean(correctTimes(incongruent, minRtMs));
  return {
    interference_ms: combine(incongruentRt, congruentRt, (a, b) => a - b),
    congruent_rt_ms: congruentRt,
    incongruent_rt_ms: incongruentRt,
    error_interference: combine(errorRate(incongruent), errorRate(congruent), (a, b) => a - b),
    accuracy: ratio(correctTimes(trials, minRtMs).length, trials.length),
    anticipations: measured(trials.length - kept.length),
  };
}

function isAnticipation(trial: Trial, minRtMs: number): boolean {
  return trial.rt_ms !== null && trial.rt_ms < minRtMs;
}
