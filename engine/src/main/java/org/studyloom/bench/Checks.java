package org.studyloom.bench;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/** A figure counts only if the work behind it was done, so a run ends with a refusal when one of these fails. */
final class Checks {
    private static final Duration POLL = Duration.ofMillis(50);

    private Checks() {}

    static void expect(String what, long expected, long found) {
        if (found != expected) {
            throw failed("expected " + expected + " " + what + ", but found " + found);
        }
    }

    /**
     * Waits for as long as a backlog keeps shrinking, since its size and the machine's speed vary a hundredfold.
     *
     * @param what ends the sentence "waited for ..."
     * @param patience how long it may stand still
     */
    static void awaitNone(String what, Duration patience, LongSupplier backlog) {
        long least = Long.MAX_VALUE;
        long since = System.nanoTime();
        for (long left = backlog.getAsLong(); left > 0; left = backlog.getAsLong()) {
            if (left < least) {
                least = left;
                since = System.nanoTime();
            } else if (System.nanoTime() - since > patience.toNanos()) {
                throw failed("it waited for " + what + ", with no progress in " + patience.toSeconds() + " s");
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    static Refusal failed(String cause) {
        return Refusal.invalid(List.of(Finding.of("The benchmark failed: " + cause + ".")));
    }
}
