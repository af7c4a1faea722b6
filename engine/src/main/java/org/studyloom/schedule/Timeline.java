package org.studyloom.schedule;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.studyloom.platform.Hashes;
import org.studyloom.schedule.Visit.Length;
import org.studyloom.schedule.Visit.TimeWindow;

/** The one place where a visit, an anchor's date and a zone become times. */
public final class Timeline {
    private static final LocalDate ANY_DAY = LocalDate.of(2000, 1, 1);

    private final Schedule schedule;
    private final String seed;

    /** @param seed the participant's, for random starts */
    public Timeline(Schedule schedule, String seed) {
        this.schedule = schedule;
        this.seed = seed;
    }

    /**
     * A window's times.
     *
     * @param startDay the day of its first open minute, counted from its own anchor
     * @param endDay the day of its last
     */
    public record Times(int startDay, int endDay, Span span) {}

    /** The visit's windows on one anchor, in order, without those that would end after the schedule's duration. */
    public List<WindowKey> keys(Visit visit, String anchor) {
        return candidates(visit, anchor).stream()
                .filter(key -> fits(visit, key))
                .toList();
    }

    /** The windows that the duration cuts off, although the visit asks for them or they would start in time. */
    public List<WindowKey> dropped(Visit visit, String anchor) {
        return candidates(visit, anchor).stream()
                .filter(key -> !fits(visit, key))
                .toList();
    }

    /** The day, counted from the anchor, that an occurrence is aimed at. */
    public static int targetDay(Visit visit, int occurrence) {
        return visit.dayOffset() + occurrence * Objects.requireNonNullElse(visit.intervalDays(), 0);
    }

    public Times times(Visit visit, WindowKey key, LocalDate dayZero, ZoneId zone) {
        return times(visit, key, dayZero, zone, false);
    }

    /** The days of a window whose anchor is not set. The span means nothing. */
    Times undated(Visit visit, WindowKey key) {
        return times(visit, key, ANY_DAY, ZoneOffset.UTC);
    }

    private List<WindowKey> candidates(Visit visit, String anchor) {
        int occurrences = 1;
        if (visit.intervalDays() != null && visit.occurrences() != null) {
            occurrences = visit.occurrences();
        } else if (visit.intervalDays() != null) {
            int firstStart = visit.dayOffset() - visit.windowBeforeDays();
            occurrences = Math.floorDiv(duration() - 1 - firstStart, visit.intervalDays()) + 1;
        }
        List<WindowKey> keys = new ArrayList<>();
        for (int occurrence = 0; occurrence < occurrences; occurrence++) {
            for (int slot = 0; slot < Math.max(1, visit.timeWindows().size()); slot++) {
                keys.add(new WindowKey(visit.code(), anchor, occurrence, slot));
            }
        }
        return keys;
    }

    /** Judged at the latest start and without clock changes, so that every participant has the same windows. */
    private boolean fits(Visit visit, WindowKey key) {
        if (schedule.durationDays() == null) {
            return true;
        }
        Times latest = times(visit, key, ANY_DAY, ZoneOffset.UTC, true);
        return latest.startDay() < duration() && latest.endDay() < duration();
    }

    private Times times(Visit visit, WindowKey key, LocalDate dayZero, ZoneId zone, boolean latest) {
        LocalDate day = dayZero.plusDays(targetDay(visit, key.occurrence()));
        Instant opens;
        Instant closes;
        if (visit.timeWindows().isEmpty()) {
            opens = day.minusDays(visit.windowBeforeDays()).atStartOfDay(zone).toInstant();
            closes = day.plusDays(visit.windowAfterDays() + 1L)
                    .atStartOfDay(zone)
                    .toInstant();
        } else {
            TimeWindow window = visit.timeWindows().get(key.slot());
            // atZone moves a skipped time later by the gap, and takes the first of a repeated one.
            LocalDateTime start = day.atTime(start(window, key, latest));
            opens = start.atZone(zone).toInstant();
            Length length = window.length();
            closes = length == null
                    ? dayZero.plusDays(duration()).atStartOfDay(zone).toInstant()
                    : start.plusDays(length.days()).atZone(zone).toInstant().plus(length.elapsed());
        }
        return new Times(
                dayOf(opens, dayZero, zone), dayOf(closes.minusNanos(1), dayZero, zone), new Span(opens, closes, zone));
    }

    /**
     * Draws a random start: the first eight bytes of SHA-256 of {@code <seed>:<window key>}, as an unsigned big-endian
     * number, modulo the count of whole minutes on offer. Participants' schedules depend on this never changing.
     */
    private LocalTime start(TimeWindow window, WindowKey key, boolean latest) {
        LocalTime latestStart = window.latestStart();
        if (latestStart == null) {
            return window.start();
        }
        if (latest) {
            return latestStart;
        }
        long minutes = ChronoUnit.MINUTES.between(window.start(), latestStart) + 1;
        byte[] hash = Hashes.digest((seed + ":" + key).getBytes(StandardCharsets.UTF_8));
        return window.start()
                .plusMinutes(Long.remainderUnsigned(ByteBuffer.wrap(hash).getLong(), minutes));
    }

    private int duration() {
        return Objects.requireNonNull(schedule.durationDays(), "An open-ended visit needs duration_days");
    }

    private static int dayOf(Instant instant, LocalDate dayZero, ZoneId zone) {
        return (int) ChronoUnit.DAYS.between(dayZero, LocalDate.ofInstant(instant, zone));
    }
}
