package org.studyloom.instrument;

import org.jspecify.annotations.Nullable;

/**
 * A score that an instrument gives.
 *
 * @param unit {@code count}, {@code proportion} (0 to 1), {@code ms}, {@code s} or {@code number}
 * @param primary whether it is one to show where there is room for few
 * @param onlyIf a parameter that must be true for the score to be given
 */
public record ScoreDefinition(
        String name,
        String label,
        String unit,
        boolean lowerIsBetter,
        boolean primary,
        @Nullable String onlyIf) {}
