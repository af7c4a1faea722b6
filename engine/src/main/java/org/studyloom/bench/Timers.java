package org.studyloom.bench;

/** The {@code timers} case. */
final class Timers {
    private Timers() {}

    /** @param cohort an installation, not running, whose check-in windows all open at {@link Protocol#OPENING} */
    static Comparison<?> measure(Rig rig, String cohort, int participants) {
        throw Checks.failed("the timers case is not built yet");
    }
}
