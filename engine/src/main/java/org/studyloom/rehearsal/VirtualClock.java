package org.studyloom.rehearsal;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** A clock for each thread. Participants never meet, so each can live through the study at a pace of their own. */
final class VirtualClock extends Clock {
    /** A Monday. It is fixed, so that a seed gives the same report on any day. */
    static final Instant START = Instant.parse("2030-01-07T00:00:00Z");

    @SuppressWarnings("ThreadLocalUsage") // A rehearsal's JVM has one such clock.
    private final ThreadLocal<Instant> now = ThreadLocal.withInitial(() -> START);

    void set(Instant instant) {
        now.set(instant);
    }

    @Override
    public Instant instant() {
        return now.get();
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        throw new UnsupportedOperationException("Convert the instant to the participant's zone instead");
    }
}
