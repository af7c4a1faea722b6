package org.studyloom.notification;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;

/** Wall-clock hours of each day, which may run past midnight. They include their start and not their end. */
record QuietHours(LocalTime from, LocalTime until) {
    static final QuietHours NIGHT = new QuietHours(LocalTime.MIDNIGHT, LocalTime.of(8, 0));
    static final Duration TIME_TO_RESPOND = Duration.ofHours(4);

    /** When the quiet ends, or empty if it is not quiet at this instant. */
    Optional<Instant> endOf(Instant now, ZoneId zone) {
        LocalDate today = LocalDate.ofInstant(now, zone);
        for (LocalDate day : List.of(today.minusDays(1), today)) {
            Instant start = ZonedDateTime.of(day, from, zone).toInstant();
            Instant end = ZonedDateTime.of(until.isAfter(from) ? day : day.plusDays(1), until, zone)
                    .toInstant();
            if (!now.isBefore(start) && now.isBefore(end)) {
                return Optional.of(end);
            }
        }
        return Optional.empty();
    }
}
