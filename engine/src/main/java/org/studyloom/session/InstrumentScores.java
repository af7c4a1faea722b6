package org.studyloom.session;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one instrument in a session.
 *
 * @param scorer the rules that gave the scores, such as {@code dsst/1}; null if it was never begun
 * @param part the part of the session whose attempt was scored
 * @param attempts more than one if it was interrupted and begun again; every attempt's trials are kept
 * @param trials of the scored attempt, practice included
 */
public record InstrumentScores(
        String key,
        String name,
        Outcome outcome,
        @Nullable String scorer,
        @Nullable Integer part,
        int attempts,
        int trials,
        @Nullable Double refreshRateHz,
        List<Value> scores,
        List<SessionFlag> flags) {
    public enum Outcome {
        FINISHED,
        UNFINISHED,
        SKIPPED,
        /** Its branch left it out. */
        NOT_SHOWN,
        NOT_REACHED
    }

    /** A value that could not be measured is null, and has a reason. */
    public record Value(
            String name,
            String label,
            String unit,
            boolean primary,
            @Nullable Double value,
            @Nullable String reason) {}
}
