package org.studyloom.bench;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs the chosen cases in turn. Enrolling is the slowest step, so the cases that need a large cohort share one. */
final class Run {
    private static final String LARGE = "cohort";
    private static final String SMALL = "small";

    private final Rig rig;
    private final Set<Case> cases;
    private final Sizes sizes;
    private @Nullable Comparison<?> growth;
    private @Nullable Footprint footprint;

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
        if (cases.stream().anyMatch(chosen -> chosen != Case.INGEST)) {
            growCohort();
        }
        Comparison<?> ingest =
                cases.contains(Case.INGEST) ? Ingest.measure(rig, sizes.ingestWarmUp(), sizes.ingestRounds()) : null;
        Comparison<?> timers = cases.contains(Case.TIMERS) ? Timers.measure(rig, LARGE, sizes.participants()) : null;
        long seconds = Duration.ofNanos(System.nanoTime() - startNanos).toSeconds();
        return new Report(sizes.equals(Sizes.QUICK), seconds, Machine.of(rig), ingest, timers, growth, footprint);
    }

    private void growCohort() {
        if (cases.contains(Case.GROWTH)) {
            try (Node node = rig.start(LARGE, Protocol.MORNING, Map.of())) {
                grow(new Cohort(node, Protocol.USUAL), sizes.smallCohort());
            }
            rig.copy(LARGE, SMALL);
        }
        Footprint.CpuMs cpu;
        Footprint.Bytes bytes;
        long heapMb;
        try (Node node = rig.start(LARGE, Protocol.MORNING.plus(Duration.ofHours(1)), Map.of())) {
            Cohort large = new Cohort(node, Protocol.USUAL);
            cpu = grow(large, sizes.participants());
            bytes = Footprint.Bytes.of(rig, large);
            heapMb = Footprint.measureHeapMb();
            if (cases.contains(Case.GROWTH)) {
                rig.say("Timing requests with both cohorts");
                try (Node other = rig.start(SMALL, node.clock().instant(), Map.of())) {
                    growth = Growth.measure(new Cohort(other, Protocol.USUAL), large, sizes.requests());
                }
                node.settle();
                node.vacuum();
            }
        }
        if (cases.contains(Case.FOOTPRINT)) {
            Year year = Year.live(rig, sizes.yearParticipants());
            footprint = new Footprint(sizes.participants(), heapMb, bytes, cpu, year);
        }
    }

    private Footprint.CpuMs grow(Cohort cohort, int size) {
        rig.say("Enrolling up to " + size + " participants");
        Node node = cohort.node();
        int before = cohort.size();
        Cost enrolling = Cost.of(() -> {
            cohort.enrolUpTo(size);
            node.settle();
        });
        Cost visiting = Cost.of(() -> {
            cohort.takePart(before, size);
            node.settle();
        });
        node.vacuum();
        int added = size - before;
        return new Footprint.CpuMs(enrolling.cpuMsEach(added), visiting.cpuMsEach(added * 6L / 10));
    }
}
