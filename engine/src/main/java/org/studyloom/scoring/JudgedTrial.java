package org.studyloom.scoring;

import org.jspecify.annotations.Nullable;

/**
 * A test trial with the server's own stimulus and verdict.
 *
 * @param rtMs null without a response, and negative for one that came before the stimulus
 */
public record JudgedTrial(
        String block,
        String stimulus,
        @Nullable String response,
        @Nullable Double rtMs,
        Verdict verdict,
        int droppedFrames,
        boolean focusLost) {

    public enum Verdict {
        /** The right response, or none where none was wanted. A score may still leave it out for its timing. */
        CORRECT,
        WRONG,
        NO_RESPONSE,
        /** The screen has no right answer. */
        UNSCORED
    }

    static JudgedTrial of(Answer answer) {
        ReportedTrial trial = answer.trial();
        Verdict failure = answer.responded() ? Verdict.WRONG : Verdict.NO_RESPONSE;
        Verdict verdict = answer.correct() ? Verdict.CORRECT : failure;
        return new JudgedTrial(
                trial.block(),
                answer.stimulus(),
                trial.response(),
                answer.responded() ? Double.valueOf(answer.rtMs()) : null,
                answer.item().scored() ? verdict : Verdict.UNSCORED,
                trial.droppedFrames(),
                trial.focusLost());
    }
}
