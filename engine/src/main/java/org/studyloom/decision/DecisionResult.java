package org.studyloom.decision;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a decision gave.
 *
 * @param rows one map per result row, keyed by output name; numbers are {@code Long} when whole, else {@code Double}
 * @param matchedRules ids of the rules behind the rows; empty when no rule matched
 */
public record DecisionResult(List<Map<String, @Nullable Object>> rows, List<String> matchedRules) {

    /** The first output of the first row; empty when there is no row or the value is null. */
    public Optional<Object> single() {
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(rows.get(0).values().iterator().next());
    }
}
