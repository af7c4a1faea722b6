package org.studyloom.cat;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One item of an adaptive test, and what followed from it.
 *
 * @param response the category; null for a skipped item
 * @param information the item's, at {@code thetaBefore}
 * @param matchedRules of the stopping rule
 */
public record TraceStep(
        String item,
        @Nullable Integer response,
        double information,
        double thetaBefore,
        double seBefore,
        double theta,
        double se,
        int itemsGiven,
        int itemsLeft,
        List<String> matchedRules,
        @Nullable String stopReason) {}
