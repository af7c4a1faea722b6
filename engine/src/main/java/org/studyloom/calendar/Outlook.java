package org.studyloom.calendar;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.calendar.OfflineWindow.DatedBy;
import org.studyloom.calendar.OfflineWindow.IfCompleted;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Span;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.Window;
import org.studyloom.schedule.WindowKey;

/** The coming days of a participant's calendar, worked out for a device that may be offline throughout. */
final class Outlook {
    private final Standing standing;
    private final Course course;
    private final Instant now;
    private final Instant horizon;
    private final Map<WindowKey, UUID> ids = new HashMap<>();
    private final Map<String, Hurdles> hurdlesByVisit = new HashMap<>();

    /** What stands between the participant and a visit. */
    private static final class Hurdles {
        final Set<Window> windows = new LinkedHashSet<>();
        final Set<String> seen = new HashSet<>();
        boolean needsSync;
    }

    Outlook(Standing standing, Instant now, int days) {
        this.standing = standing;
        this.now = now;
        course = standing.course(now);
        horizon = now.plus(days, ChronoUnit.DAYS);
        standing.rows().forEach(row -> ids.put(row.window().key(), row.id()));
    }

    /** Those that are or may come open before the horizon, what they wait for, and the first one beyond it. */
    List<OfflineWindow> windows() {
        Set<Window> wanted = new HashSet<>();
        boolean beyond = false;
        for (Window window : course.windows()) {
            boolean possible = window.offer() == Offer.OFFERED
                    || window.offer() == Offer.WAITING
                    || window.offer() == Offer.ANCHOR_UNSET;
            if (!possible || (window.span() != null && window.times().isOver(now))) {
                continue;
            }
            if (window.span() == null
                    ? datedBy(window) != null
                    : !window.times().isAhead(horizon) || !beyond) {
                beyond |= window.span() != null && window.times().isAhead(horizon);
                wanted.add(window);
                wanted.addAll(hurdles(window).windows);
            }
        }
        return course.windows().stream()
                .filter(wanted::contains)
                .map(this::offline)
                .toList();
    }

    private OfflineWindow offline(Window window) {
        Hurdles hurdles = hurdles(window);
        Visit visit = visit(window);
        return new OfflineWindow(
                CalendarWindow.of(id(window), standing.participant().id(), window, now),
                hurdles.windows.stream().map(this::id).toList(),
                visit != null && visit.continueIfMissed(),
                hurdles.needsSync,
                window.span() == null ? datedBy(window) : null);
    }

    private Hurdles hurdles(Window window) {
        Visit visit = visit(window);
        if (visit == null || window.offer() == Offer.OFFERED) {
            return new Hurdles();
        }
        return hurdlesByVisit.computeIfAbsent(visit.id(), id -> {
            Hurdles hurdles = new Hurdles();
            collect(visit, hurdles);
            hurdles.needsSync |= standing.head().paused();
            return hurdles;
        });
    }

    /** Walks back to the nearest visits on the paths that the participant takes. */
    private void collect(Step step, Hurdles hurdles) {
        for (Schedule.Flow flow : course.schedule().into(step.id())) {
            Step before = course.schedule().step(flow.from()).orElseThrow();
            if (!course.mayTake(flow) || course.hasLeft(before) || !hurdles.seen.add(before.id())) {
                continue;
            }
            if (before instanceof Visit earlier && !course.schedule().repeats(earlier)) {
                hurdles.windows.addAll(course.windowsOf(earlier));
            } else if (before instanceof Step.Parallel
                    || before instanceof Step.Merge
                    || (before instanceof Step.Branch branch && branch.decision() == null)) {
                collect(before, hurdles);
            } else {
                hurdles.needsSync = true;
            }
        }
    }

    private @Nullable DatedBy datedBy(Window window) {
        Visit visit = visit(window);
        String anchor = window.key().anchor();
        Visit source = course.sourceOf(anchor).orElse(null);
        if (visit == null || source == null) {
            return null;
        }
        ZoneId zone = standing.participant().zone();
        List<IfCompleted> days = new ArrayList<>();
        for (LocalDate day = LocalDate.ofInstant(now, zone);
                !day.isAfter(LocalDate.ofInstant(horizon, zone));
                day = day.plusDays(1)) {
            Span span = course.timeline()
                    .times(visit, window.key(), day.plusDays(daysFromSource(anchor)), zone)
                    .span();
            if (span.isAhead(horizon)) {
                break;
            }
            days.add(new IfCompleted(
                    day.atStartOfDay(zone).toInstant(),
                    day.plusDays(1).atStartOfDay(zone).toInstant(),
                    span.opensAt(),
                    span.closesAt()));
        }
        return days.isEmpty() ? null : new DatedBy(source.code(), days);
    }

    private long daysFromSource(String anchor) {
        return course.schedule()
                .burstOf(anchor)
                .map(burst -> burst.daysTo(anchor) + daysFromSource(burst.origin()))
                .orElse(0L);
    }

    private @Nullable Visit visit(Window window) {
        return window.key().occurrence() < 0
                ? null
                : course.schedule().visit(window.key().eventCode()).orElse(null);
    }

    private UUID id(Window window) {
        return Objects.requireNonNull(ids.get(window.key()));
    }
}
