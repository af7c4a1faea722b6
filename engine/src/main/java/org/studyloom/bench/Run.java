package org.studyloom.bench;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs the chosen cases in turn. Enrolling is the slowest step, so the cases that need a large cohort share one. */
final class Run {
    private static final String COHORT = "cohort";

    private final Rig rig;
    private final Set<Case> cases;
    private final Sizes sizes;
    private @Nullable Comparison<?> ingest;
    private @Nullable Comparison<?> timers;
    private @Nullable Comparison<?> growth;
    private @Nullable Object footprint;

    enum Case {
        INGEST,
        TIMERS,
        GROWTH,
        FOOTPRINT
    }

    Run(Rig rig, Set<Case> cases, Sizes sizes) {
        this.rig = rig;
        this.cases = cases;
        this.sizes = sizes;
    }

    /** @param startNanos when the command began */
    Report report(long startNanos) {
        if (cases.contains(Case.TIMERS)) {
            try (Node node = rig.start(COHORT, Protocol.MORNING, Map.of())) {
                rig.say("Enrolling " + sizes.participants() + " participants");
                Cohort cohort = new Cohort(node, Protocol.USUAL);
                cohort.enrolUpTo(sizes.participants());
                cohort.takePart(0, sizes.participants());
                node.settle();
                node.vacuum();
            }
            timers = Timers.measure(rig, COHORT, sizes.participants());
        }
        long seconds = Duration.ofNanos(System.nanoTime() - startNanos).toSeconds();
        return new Report(sizes.equals(Sizes.QUICK), seconds, Machine.of(rig), ingest, timers, growth, footprint);
    }
}
