package org.studyloom.schedule;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.studyloom.schedule.Schedule.Burst;

/**
 * All that has happened to a participant and bears on their windows.
 *
 * @param anchors those that were set; a burst's or a visit's own anchors follow from the rest unless they are here
 * @param passed the staff tasks, waits and branches that are behind the participant, by step id
 * @param amendedAt when they were last moved to another version
 * @param windows the windows as last computed, with their marks
 */
public record History(
        ZoneId zone,
        String seed,
        Map<String, Anchor> anchors,
        Map<String, Passed> passed,
        boolean paused,
        @Nullable Instant withdrawnAt,
        @Nullable Instant amendedAt,
        List<Window> windows) {

    /** @param next for a branch, the step that it led to */
    public record Passed(Instant at, @Nullable String next) {}

    /** A participant to whom nothing has happened but these anchors. */
    public static History of(ZoneId zone, String seed, Map<String, Anchor> anchors) {
        return new History(zone, seed, anchors, Map.of(), false, null, null, List.of());
    }

    /** An anchor as it was set, or as it follows from a burst's origin or a visit's first completion. */
    public Optional<Anchor> anchor(Schedule schedule, String id) {
        Anchor set = anchors.get(id);
        if (set != null) {
            return Optional.of(set);
        }
        Optional<Burst> burst = schedule.burstOf(id);
        if (burst.isPresent()) {
            return anchor(schedule, burst.get().origin())
                    .map(origin -> origin.plusDays(burst.get().daysTo(id)));
        }
        return schedule.completedBy(id).stream()
                .flatMap(visit -> windows.stream()
                        .filter(window -> window.key().eventCode().equals(visit.code())))
                .filter(window -> window.marks().finishedAt() != null)
                .map(window -> new Anchor(
                        Objects.requireNonNull(window.marks().finishedAt()),
                        window.times().zone()))
                .min(Comparator.comparing(Anchor::at));
    }

    public History withWindows(List<Window> newWindows) {
        return new History(zone, seed, anchors, passed, paused, withdrawnAt, amendedAt, newWindows);
    }

    public History withPassed(Map<String, Passed> newPassed) {
        return new History(zone, seed, anchors, newPassed, paused, withdrawnAt, amendedAt, windows);
    }
}
