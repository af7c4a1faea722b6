package org.studyloom.calendar;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.History;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Span;
import org.studyloom.schedule.Succession;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.Window;
import org.studyloom.schedule.WindowKey;

/**
 * What should happen to a participant, from the pure course alone: no database and no engine. It expects each visit to
 * have at most one reminder, after opening.
 */
final class Prediction {
    final List<Instant> reminders = new ArrayList<>();
    final List<Instant> misses = new ArrayList<>();
    Schedule schedule;
    ZoneId zone;
    boolean paused;
    Instant withdrawnAt;
    List<Window> windows = List.of();

    private final Map<String, Anchor> anchors = new HashMap<>();
    private final String seed;
    private Set<WindowKey> reminded = new HashSet<>();
    private Instant now;
    private Instant amendedAt;

    Prediction(Schedule schedule, Participant participant, Instant now) {
        this.schedule = schedule;
        this.now = now;
        zone = participant.zone();
        seed = Long.toString(participant.seed());
        anchors.put(Schedule.ENROLLMENT, new Anchor(participant.enrolledAt(), zone));
        recompute();
    }

    Course recompute() {
        Course course = Course.of(
                schedule, new History(zone, seed, anchors, Map.of(), paused, withdrawnAt, amendedAt, windows), now);
        windows = course.windows();
        return course;
    }

    /** Stops at every closing and reminder on the way. */
    void advanceTo(Instant target) {
        while (now.isBefore(target)) {
            now = windows.stream()
                    .filter(Prediction::isAwaited)
                    .flatMap(window -> Stream.of(window.times().closesAt(), reminderAt(window)))
                    .filter(now::isBefore)
                    .reduce(target, (a, b) -> a.isBefore(b) ? a : b);
            for (Window window : windows) {
                if (isAwaited(window) && window.times().closesAt().equals(now)) {
                    misses.add(now);
                }
            }
            recompute();
            for (Window window : windows) {
                boolean due = isAwaited(window)
                        && reminderAt(window).equals(now)
                        && window.times().holds(now);
                if (due && reminded.add(window.key())) {
                    reminders.add(now);
                }
            }
        }
    }

    void change(WindowKey key, UnaryOperator<Window> change) {
        windows = windows.stream()
                .map(window -> window.key().equals(key) ? change.apply(window) : window)
                .toList();
        recompute();
    }

    void finish(WindowKey key, Instant at) {
        schedule.visit(key.eventCode()).map(Visit::completionAnchor).ifPresent(id -> {
            boolean first = recompute()
                    .anchor(id)
                    .filter(anchor -> anchors.containsKey(id) || anchor.at().isBefore(at))
                    .isEmpty();
            boolean moved = windows.stream()
                    .anyMatch(window ->
                            window.key().equals(key) && !window.times().zone().equals(zone));
            if (first && moved) {
                anchors.put(id, new Anchor(at, zone));
            }
        });
        change(key, window -> window.finished(at, at));
    }

    void setAnchor(String id, Anchor anchor) {
        Map<WindowKey, Span> before = new HashMap<>();
        windows.forEach(window -> before.put(window.key(), window.span()));
        anchors.put(id, anchor);
        recompute();
        windows.stream()
                .filter(window -> window.span() != null && window.times().isAhead(now))
                .filter(window -> !Objects.equals(window.span(), before.get(window.key())))
                .forEach(window -> reminded.remove(window.key()));
    }

    void amend(Schedule next) {
        List<Window> rekeyed = Succession.rekey(windows, schedule, next);
        Set<WindowKey> stillReminded = new HashSet<>();
        for (int i = 0; i < rekeyed.size(); i++) {
            if (reminded.contains(windows.get(i).key())) {
                stillReminded.add(rekeyed.get(i).key());
            }
        }
        reminded = stillReminded;
        windows = rekeyed;
        schedule = next;
        amendedAt = now;
        recompute();
    }

    List<Window> shown() {
        return windows.stream()
                .filter(window -> window.offer() != Offer.REMOVED)
                .toList();
    }

    private static boolean isAwaited(Window window) {
        return window.offer() == Offer.OFFERED && !window.isAnswered();
    }

    private Instant reminderAt(Window window) {
        return schedule.visit(window.key().eventCode())
                .flatMap(visit -> visit.followUp().reminders().stream().findFirst())
                .map(reminder -> window.times().opensAt().plus(reminder.offset()))
                .orElse(Instant.MAX);
    }
}
