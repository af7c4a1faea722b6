package org.studyloom.schedule;

import java.time.Instant;
import java.time.ZoneId;

/** When a window is open: from {@code opensAt}, which is inside, to {@code closesAt}, which is not. */
public record Span(Instant opensAt, Instant closesAt, ZoneId zone) {
    public boolean holds(Instant instant) {
        return !instant.isBefore(opensAt) && instant.isBefore(closesAt);
    }

    public boolean isOver(Instant now) {
        return !now.isBefore(closesAt);
    }

    public boolean isAhead(Instant now) {
        return now.isBefore(opensAt);
    }
}
