package org.studyloom.bench;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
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

    /** @param what ends the sentence "waited for ..." */
    static void await(String what, Duration limit, BooleanSupplier condition) {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw failed("it waited " + limit.toSeconds() + " s for " + what);
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    static Refusal failed(String cause) {
        return Refusal.invalid(List.of(Finding.of("The benchmark failed: " + cause + ".")));
    }
}
