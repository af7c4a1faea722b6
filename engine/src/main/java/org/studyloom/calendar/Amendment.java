package org.studyloom.calendar;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.History.Passed;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Span;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Succession;
import org.studyloom.schedule.Window;
import org.studyloom.schedule.WindowKey;
import org.studyloom.schedule.WindowState;
import org.studyloom.schedule.versions.ScheduleVersion;

/** What another schedule version would mean for one participant. The preview and the change itself both use it. */
final class Amendment {
    private final Standing before;
    private final Standing after;
    private final Course oldCourse;
    private final Course newCourse;
    private final Instant now;

    enum Effect {
        APPEARS,
        MOVES,
        /** Same times, but another battery or name, or it now waits for something. */
        CHANGES,
        VANISHES
    }

    record WindowChange(
            Effect effect,
            String name,
            @Nullable Instant oldOpensAt,
            @Nullable Instant oldClosesAt,
            @Nullable Instant opensAt,
            @Nullable Instant closesAt) {}

    Amendment(Standing before, ScheduleVersion target, Instant now) {
        this.before = before;
        this.now = now;
        List<Window> rekeyed = Succession.rekey(before.history().windows(), before.schedule(), target.schedule());
        List<StoredWindow> rows = new ArrayList<>();
        for (int i = 0; i < rekeyed.size(); i++) {
            StoredWindow row = before.rows().get(i);
            Chase chase = row.chase()
                    .withRemindersSent(Agenda.stillSent(
                            row.chase().remindersSent(),
                            Standing.followUp(before.schedule(), row.window()),
                            Standing.followUp(target.schedule(), row.window())));
            rows.add(new StoredWindow(row.id(), row.participantId(), rekeyed.get(i), chase, row.state(), row.wakeAt()));
        }
        after = before.amended(target, rows, now);
        oldCourse = before.course(now);
        newCourse = after.course(now);
    }

    /** The stored windows under their new keys. */
    List<StoredWindow> rows() {
        return after.rows();
    }

    boolean keepsPosition() {
        return oldCourse.travelled().equals(newCourse.travelled());
    }

    Optional<String> obstacle() {
        return Standing.armObstacle(after.schedule(), before.participant())
                .or(this::visitUnderWay)
                .or(this::pathGone);
    }

    List<WindowChange> changes() {
        Map<WindowKey, Window> old = new HashMap<>();
        after.rows().forEach(row -> old.put(row.window().key(), row.window()));
        List<WindowChange> changes = new ArrayList<>();
        for (Window window : newCourse.windows()) {
            Window was = old.get(window.key());
            Effect effect = effect(was != null && isOnCalendar(was) ? was : null, window);
            if (effect != null) {
                Span from = was == null || effect == Effect.APPEARS ? null : was.span();
                Span to = effect == Effect.VANISHES ? null : window.span();
                changes.add(new WindowChange(
                        effect,
                        window.terms().name(),
                        from == null ? null : from.opensAt(),
                        from == null ? null : from.closesAt(),
                        to == null ? null : to.opensAt(),
                        to == null ? null : to.closesAt()));
            }
        }
        return changes;
    }

    private static @Nullable Effect effect(@Nullable Window was, Window window) {
        if (!isOnCalendar(window)) {
            return was == null ? null : Effect.VANISHES;
        }
        if (was == null) {
            return Effect.APPEARS;
        }
        if (!Objects.equals(was.span(), window.span())
                || was.startDay() != window.startDay()
                || was.endDay() != window.endDay()) {
            return Effect.MOVES;
        }
        return was.terms().equals(window.terms()) && was.offer() == window.offer() ? null : Effect.CHANGES;
    }

    private static boolean isOnCalendar(Window window) {
        return window.isAnswered()
                || window.offer() == Offer.OFFERED
                || window.offer().isHeld();
    }

    private Optional<String> visitUnderWay() {
        Set<WindowKey> removed = newCourse.windows().stream()
                .filter(window -> window.offer() == Offer.REMOVED)
                .map(Window::key)
                .collect(Collectors.toSet());
        for (StoredWindow row : after.rows()) {
            Window window = row.window();
            if (window.stateAt(now) == WindowState.STARTED && removed.contains(window.key())) {
                return Optional.of("They are in the middle of " + window.terms().name()
                        + ", which the new version does not have. Try again once it is over.");
            }
        }
        return Optional.empty();
    }

    private Optional<String> pathGone() {
        Schedule schedule = after.schedule();
        for (Step.Branch branch : schedule.stepsOf(Step.Branch.class)) {
            Passed passed = before.passed().get(branch.id());
            if (branch.decision() != null
                    && passed != null
                    && schedule.outOf(branch.id()).stream()
                            .noneMatch(flow -> flow.to().equals(passed.next()))) {
                return Optional.of(
                        "They have passed \"" + branch.name() + "\" by a path that the new version does not have.");
            }
        }
        return Optional.empty();
    }
}
