package org.studyloom.scoring;

import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** A value, or else the reason why it could not be measured. */
public record Score(@Nullable Double value, @Nullable String reason) {
    static final Score INCOMPLETE = new Score(null, "incomplete");
    static final Score NO_RESPONSES = new Score(null, "no_responses");
    static final Score TOO_FEW_TRIALS = new Score(null, "too_few_trials");
    static final Score TIME_LIMIT = new Score(null, "time_limit");

    /** Keeps six decimals, as the participant app does. */
    static Score of(double value) {
        return new Score(Math.round(value * 1e6) / 1e6, null);
    }

    static Score ratio(int part, int whole) {
        return whole == 0 ? NO_RESPONSES : of((double) part / whole);
    }

    /** Combines two scores, or passes on the reason why one of them is missing. */
    Score combine(Score other, DoubleBinaryOperator how) {
        if (value == null) {
            return this;
        }
        if (other.value == null) {
            return other;
        }
        double result = how.applyAsDouble(value, other.value);
        return Double.isFinite(result) ? of(result) : TOO_FEW_TRIALS;
    }

    Score minus(Score other) {
        return combine(other, (a, b) -> a - b);
    }
}
