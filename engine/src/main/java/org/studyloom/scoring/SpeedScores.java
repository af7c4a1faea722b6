package org.studyloom.scoring;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Scores of tasks in which every stimulus wants one quick response. */
final class SpeedScores {
    private SpeedScores() {}

    /** Every answer is exactly one of: correct, an error, an anticipation, a miss. */
    static Map<String, Score> of(List<Answer> answers, int minRtMs) {
        List<Double> times = Answer.correctTimes(answers, minRtMs);
        int anticipations = Answer.count(answers, answer -> answer.fasterThan(minRtMs));
        int misses = Answer.count(answers, answer -> !answer.responded());
        return Map.of(
                "median_rt_ms", Statistics.median(times),
                "mean_rt_ms", Statistics.mean(times),
                "sd_rt_ms", Statistics.standardDeviation(times),
                "accuracy", Score.ratio(times.size(), answers.size()),
                "correct", Score.of(times.size()),
                "errors", Score.of(answers.size() - times.size() - anticipations - misses),
                "anticipations", Score.of(anticipations),
                "misses", Score.of(misses));
    }

    /** The cost of conflict: incongruent trials minus congruent ones. */
    static Map<String, Score> interference(List<Answer> answers, int minRtMs, Predicate<Answer> isCongruent) {
        List<Answer> kept =
                answers.stream().filter(answer -> !answer.fasterThan(minRtMs)).toList();
        List<Answer> congruent = kept.stream().filter(isCongruent).toList();
        List<Answer> incongruent = kept.stream().filter(isCongruent.negate()).toList();
        Score congruentRt = Statistics.mean(Answer.correctTimes(congruent, minRtMs));
        Score incongruentRt = Statistics.mean(Answer.correctTimes(incongruent, minRtMs));
        return Map.of(
                "interference_ms", incongruentRt.minus(congruentRt),
                "congruent_rt_ms", congruentRt,
                "incongruent_rt_ms", incongruentRt,
                "error_interference", errorRate(incongruent).minus(errorRate(congruent)),
                "accuracy", Score.ratio(Answer.correctTimes(answers, minRtMs).size(), answers.size()),
                "anticipations", Score.of(answers.size() - kept.size()));
    }

    private static Score errorRate(List<Answer> answers) {
        return Statistics.mean(
                answers.stream().map(answer -> answer.correct() ? 0.0 : 1.0).toList());
    }
}
