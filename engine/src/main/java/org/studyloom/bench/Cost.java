package org.studyloom.bench;

import java.time.Duration;
import java.util.stream.Stream;

/** What some work took: on the wall clock, and in processor time of this JVM, PostgreSQL and OpenSearch together. */
record Cost(long nanos, long cpuNanos) {
    static final Cost NONE = new Cost(0, 0);

    static Cost of(Runnable work) {
        long cpu = cpuSoFar();
        long start = System.nanoTime();
        work.run();
        long nanos = System.nanoTime() - start;
        return new Cost(nanos, cpuSoFar() - cpu);
    }

    Cost plus(Cost other) {
        return new Cost(nanos + other.nanos, cpuNanos + other.cpuNanos);
    }

    double cpuMsEach(long count) {
        return Comparison.rounded(cpuNanos / 1e6 / count);
    }

    /** A process that ends takes its time with it. Only PostgreSQL's autovacuum workers and idle connections do. */
    private static long cpuSoFar() {
        ProcessHandle self = ProcessHandle.current();
        return Stream.concat(Stream.of(self), self.descendants())
                .flatMap(process -> process.info().totalCpuDuration().stream())
                .mapToLong(Duration::toNanos)
                .sum();
    }
}
