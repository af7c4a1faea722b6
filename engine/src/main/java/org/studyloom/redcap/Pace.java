package org.studyloom.redcap;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Spaces the requests to each server. REDCap bans an address that makes more than 600 in a minute. After a short burst
 * this allows four a second, so at most 290 in any minute.
 */
final class Pace {
    private static final long GAP = Duration.ofMillis(250).toNanos();
    private static final int BURST = 50;

    private final LongSupplier nanos;
    private final Map<String, Long> nextTurn = new HashMap<>();

    Pace(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /** Books a request, and says how long it must wait. */
    synchronized Duration book(String server) {
        long now = nanos.getAsLong();
        long earliest = now - (BURST - 1) * GAP;
        long turn = nextTurn.getOrDefault(server, earliest);
        turn = turn - earliest < 0 ? earliest : turn;
        nextTurn.put(server, turn + GAP);
        return Duration.ofNanos(Math.max(0, turn - now));
    }
}
