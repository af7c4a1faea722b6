package org.studyloom.calendar;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;

/** A time that a request gives either as a day in the participant's zone or as an instant. */
record When(@Nullable LocalDate day, @Nullable Instant instant) {
    private static final Instant EARLIEST = Instant.parse("1900-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    static When of(String dayField, @Nullable LocalDate day, String instantField, @Nullable Instant instant) {
        if ((day == null) == (instant == null)) {
            throw Refusal.invalid(dayField, "Give either " + dayField + " or " + instantField + ".");
        }
        boolean plausible = day != null
                ? day.getYear() >= 1900 && day.getYear() < 2200
                : !EARLIEST.isAfter(instant) && LATEST.isAfter(instant);
        if (!plausible) {
            throw Refusal.invalid(day != null ? dayField : instantField, "The year must be from 1900 to 2199.");
        }
        return new When(day, instant == null ? null : instant.truncatedTo(ChronoUnit.MILLIS));
    }

    /** The instant, or the first of the day. */
    Instant start(ZoneId zone) {
        return day != null ? day.atStartOfDay(zone).toInstant() : Objects.requireNonNull(instant);
    }

    /** The instant, or the first after the day. */
    Instant end(ZoneId zone) {
        return day != null ? day.plusDays(1).atStartOfDay(zone).toInstant() : Objects.requireNonNull(instant);
    }
}
