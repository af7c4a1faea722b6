package org.studyloom.faults;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** Waits for states. The limit only ends a run that is stuck, so it allows for a machine under heavy load. */
final class Patience {
    static final Duration LIMIT = Duration.ofSeconds(Long.getLong("faults.patience", 240));

    private Patience() {}

    static ConditionFactory forThe(String state) {
        return Awaitility.await(state)
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(200))
                .atMost(LIMIT);
    }

    static void until(String state, Callable<Boolean> holds) {
        forThe(state).until(holds);
    }
}
