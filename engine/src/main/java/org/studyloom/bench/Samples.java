package org.studyloom.bench;

import java.util.ArrayList;
import java.util.List;

/** How long each of many requests took. Several threads may add to it. */
final class Samples {
    private final List<Long> nanos = new ArrayList<>();

    synchronized void add(long elapsedNanos) {
        nanos.add(elapsedNanos);
    }

    synchronized int count() {
        return nanos.size();
    }

    /** By nearest rank, in milliseconds: the shortest time within which this percentage of the requests ended. */
    synchronized double percentileMs(int percent) {
        if (nanos.isEmpty()) {
            throw Checks.failed("no request was timed");
        }
        int rank = (nanos.size() * percent + 99) / 100;
        return Comparison.rounded(nanos.stream().sorted().toList().get(rank - 1) / 1e6);
    }
}
