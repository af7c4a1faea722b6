package org.studyloom.scoring;

import java.util.List;
import java.util.Map;

/** Signal detection, with half a trial added to every count so that no rate is 0 or 1. */
final class DetectionScores {
    /** The only response of a task in which one presses or holds back. */
    static final String PRESS = "press";

    private DetectionScores() {}

    static Map<String, Score> of(List<Answer> answers) {
        int targets = Answer.count(answers, answer -> answer.item().answer() != null);
        int hits = Answer.count(answers, answer -> answer.responded() && answer.correct());
        int falseAlarms = Answer.count(
                answers, answer -> answer.responded() && answer.item().answer() == null);
        double zHits = Statistics.normalQuantile((hits + 0.5) / (targets + 1));
        double zFalseAlarms = Statistics.normalQuantile((falseAlarms + 0.5) / (answers.size() - targets + 1));
        // With no press at all, the correction alone would make up a sensitivity.
        boolean pressed = hits + falseAlarms > 0;
        return Map.of(
                "d_prime", pressed ? Score.of(zHits - zFalseAlarms) : Score.NO_RESPONSES,
                "criterion", pressed ? Score.of(-(zHits + zFalseAlarms) / 2) : Score.NO_RESPONSES,
                "hits", Score.of(hits),
                "misses", Score.of(targets - hits),
                "false_alarms", Score.of(falseAlarms),
                "hit_rt_ms", Statistics.mean(Answer.correctTimes(answers, 0)));
    }
}
