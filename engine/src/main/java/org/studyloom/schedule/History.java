package org.studyloom.schedule;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that has happened to a participant and bears on their windows.
 *
 * @param anchors those that were set; a burst's or a visit's own anchors follow from the rest unless they are here
 * @param passed the staff tasks, waits and branches that are behind the participant, by step id
 * @param windows the windows as last computed, with their marks
 */
public record History(
        ZoneId zone,
        String seed,
        Map<String, Anchor> anchors,
        Map<String, Passed> passed,
        boolean paused,
        @Nullable Instant withdrawnAt,
        List<Window> windows) {

    /** @param next for a branch, the step that it led to */
    public record Passed(Instant at, @Nullable String next) {}

    /** A participant to whom nothing has happened but these anchors. */
    public static History of(ZoneId zone, String seed, Map<String, Anchor> anchors) {
        return new History(zone, seed, anchors, Map.of(), false, null, List.of());
    }

    public History withWindows(List<Window> newWindows) {
        return new History(zone, seed, anchors, passed, paused, withdrawnAt, newWindows);
    }

    public History withPassed(Map<String, Passed> newPassed) {
        return new History(zone, seed, anchors, newPassed, paused, withdrawnAt, windows);
    }
}
