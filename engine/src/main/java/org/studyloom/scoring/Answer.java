package org.studyloom.scoring;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** What the device says was pressed, set against what the server knows was shown. */
record Answer(Item item, ReportedTrial trial) {
    String stimulus() {
        return item.stimulus();
    }

    boolean responded() {
        return trial.response() != null;
    }

    /** Whether there was a response before this time on the block's clock. */
    boolean respondedBefore(double timeMs) {
        return trial.responseMs() != null && trial.responseMs() < timeMs;
    }

    /** To a tenth of a millisecond. Negative if the response came before the stimulus, and NaN if there was none. */
    double rtMs() {
        return trial.responseMs() == null ? Double.NaN : Math.round((trial.responseMs() - trial.onsetMs()) * 10) / 10.0;
    }

    boolean fasterThan(double ms) {
        return responded() && rtMs() < ms;
    }

    boolean correct() {
        return Objects.equals(trial.response(), item.answer()) && !fasterThan(0);
    }

    /** Whether the device showed this item and judged the response as the server does. */
    boolean agrees() {
        return trial.stimulus().equals(item.stimulus())
                && Objects.equals(trial.correct(), item.scored() ? correct() : null);
    }

    static int count(List<Answer> answers, Predicate<Answer> which) {
        return (int) answers.stream().filter(which).count();
    }

    static List<Answer> inBlock(List<Answer> answers, String block) {
        return answers.stream()
                .filter(answer -> answer.trial().block().equals(block))
                .toList();
    }

    /** Response times of the correct answers, leaving out those too fast to be reactions. */
    static List<Double> correctTimes(List<Answer> answers, double minRtMs) {
        return answers.stream()
                .filter(answer -> answer.correct() && answer.responded() && !answer.fasterThan(minRtMs))
                .map(Answer::rtMs)
                .toList();
    }
}
