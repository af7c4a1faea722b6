package org.studyloom.platform;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The application's one clock, in whole milliseconds like the process engine's. It follows real time; only the demo
 * shifts it, and only tests freeze it.
 */
public final class MovableClock extends Clock {
    private final List<Runnable> followers = new CopyOnWriteArrayList<>();
    private volatile Duration offset = Duration.ZERO;
    private volatile @Nullable Instant frozenAt;

    @Override
    public Instant instant() {
        Instant frozen = frozenAt;
        return (frozen != null ? frozen : Instant.now().plus(offset)).truncatedTo(ChronoUnit.MILLIS);
    }

    /** Without the demo's shift, for agreeing with a clock elsewhere, such as an authenticator app's. */
    public Instant realInstant() {
        return frozen() ? instant() : instant().minus(offset);
    }

    /** Jumps to an instant. A ticking clock ticks on from there, and a frozen one stays. */
    public void moveTo(Instant instant) {
        if (frozenAt != null) {
            freezeAt(instant);
        } else {
            shiftBy(Duration.between(Instant.now(), instant));
        }
    }

    /** Ticks at a fixed distance from real time. */
    public void shiftBy(Duration fromRealTime) {
        offset = fromRealTime;
        frozenAt = null;
        followers.forEach(Runnable::run);
    }

    public void freezeAt(Instant instant) {
        frozenAt = instant;
        followers.forEach(Runnable::run);
    }

    public boolean frozen() {
        return frozenAt != null;
    }

    public Duration offset() {
        return offset;
    }

    /** Runs the follower now and after every move. */
    public void onMove(Runnable follower) {
        followers.add(follower);
        follower.run();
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
