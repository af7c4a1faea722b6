package org.studyloom.schedule;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/** A dated event. It keeps the zone it was set in, so that a participant's move never changes which date is day 0. */
public record Anchor(Instant at, ZoneId zone) {
    public LocalDate day() {
        return LocalDate.ofInstant(at, zone);
    }

    public Anchor plusDays(long days) {
        return new Anchor(at.atZone(zone).plusDays(days).toInstant(), zone);
    }
}
