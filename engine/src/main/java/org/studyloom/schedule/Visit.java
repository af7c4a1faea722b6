package org.studyloom.schedule;

import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scheduled battery.
 *
 * @param anchors as written, where {@code study_burst:<id>} stands for all of that burst's anchors
 * @param timeWindows empty for a visit of whole days, which uses the two tolerances instead
 * @param continueIfMissed whether it is still offered when a visit that it depends on was missed
 */
public record Visit(
        String id,
        String code,
        String name,
        String battery,
        List<String> anchors,
        int dayOffset,
        int windowBeforeDays,
        int windowAfterDays,
        List<TimeWindow> timeWindows,
        @Nullable Integer intervalDays,
        @Nullable Integer occurrences,
        boolean required,
        boolean persistent,
        boolean continueIfMissed,
        FollowUp followUp)
        implements Step {

    /**
     * @param latestStart if given, the start is drawn between the two, bounds included
     * @param length null to stay open until the end of the schedule's duration
     */
    public record TimeWindow(
            LocalTime start,
            @Nullable LocalTime latestStart,
            @Nullable Length length) {}

    /** Calendar days, then elapsed time. */
    public record Length(int days, Duration elapsed) {}

    /** Sets the anchor on its first completion. */
    public String completionAnchor() {
        return "visit:" + code + ":completed";
    }
}
