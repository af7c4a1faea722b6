package org.studyloom.schedule;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What people have done to a window. Any mark fixes its times for good.
 *
 * @param finishedAt only a finish that counts, so always before closing
 * @param timedByStaff it was added, extended or closed early by hand
 */
public record Marks(
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt,
        @Nullable Instant declinedAt,
        @Nullable Instant cancelledAt,
        boolean timedByStaff) {

    public static final Marks NONE = new Marks(null, null, null, null, false);

    Marks started(Instant at) {
        Instant first = startedAt != null && startedAt.isBefore(at) ? startedAt : at;
        return new Marks(first, finishedAt, declinedAt, cancelledAt, timedByStaff);
    }

    Marks finished(Instant at) {
        return new Marks(startedAt, at, null, cancelledAt, timedByStaff);
    }

    Marks declined(Instant at) {
        return new Marks(startedAt, finishedAt, at, cancelledAt, timedByStaff);
    }

    Marks cancelled(Instant at) {
        return new Marks(startedAt, finishedAt, declinedAt, at, timedByStaff);
    }

    Marks retimed() {
        return new Marks(startedAt, finishedAt, declinedAt, cancelledAt, true);
    }
}
