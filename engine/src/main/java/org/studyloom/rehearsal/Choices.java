package org.studyloom.rehearsal;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the designer says of the virtual cohort. Whatever is left out gets its default in {@link Assumptions}.
 *
 * @param anchors by anchor id
 * @param staffTasks by step id
 * @param scores by {@code <visit>.<instrument>.<score>}, or without the visit for every visit
 */
record Choices(
        @Nullable Integer participants,
        @Nullable String seed,
        @Nullable Double completion,
        @Nullable Integer enrolmentWeeks,
        @Nullable Double responseHours,
        @Nullable Double staffHours,
        @Nullable Map<String, TimingChoice> anchors,
        @Nullable Map<String, TimingChoice> staffTasks,
        @Nullable Map<String, ScoreChoice> scores) {
    static final Choices NONE = new Choices(null, null, null, null, null, null, null, null, null);

    record TimingChoice(
            @Nullable Double days,
            @Nullable Double spreadDays,
            @Nullable Double probability) {}

    record ScoreChoice(@Nullable Double mean, @Nullable Double sd) {}
}
