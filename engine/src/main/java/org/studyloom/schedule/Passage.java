package org.studyloom.schedule;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * How far a participant has come at one point of the diagram.
 *
 * @param since when they came through
 * @param missed whether they came through by missing the visit before
 */
record Passage(Status status, Instant since, boolean missed) {
    static final Passage WAITING = new Passage(Status.WAITING, Instant.MAX, false);
    static final Passage UNDECIDED = new Passage(Status.UNDECIDED, Instant.MAX, false);
    static final Passage NOT_TAKEN = new Passage(Status.NOT_TAKEN, Instant.MAX, false);
    static final Passage FROM_THE_START = new Passage(Status.THROUGH, Instant.MIN, false);

    /** From the most to the least advanced. */
    enum Status {
        THROUGH,
        WAITING,
        UNDECIDED,
        NOT_TAKEN
    }

    boolean isThrough() {
        return status == Status.THROUGH;
    }

    Passage notBefore(Instant instant) {
        return instant.isAfter(since) ? new Passage(status, instant, missed) : this;
    }

    Passage withMissed(boolean newMissed) {
        return new Passage(status, since, newMissed);
    }

    /** A parallel join is as far as the slowest of its paths. */
    static Passage all(List<Passage> paths) {
        Passage slowest = paths.stream()
                .max(Comparator.comparing(Passage::status).thenComparing(Passage::since))
                .orElse(NOT_TAKEN);
        return slowest.withMissed(paths.stream().anyMatch(Passage::missed));
    }

    /** A merge is as far as the path that was taken. */
    static Passage any(List<Passage> paths) {
        return paths.stream().min(Comparator.comparing(Passage::status)).orElse(NOT_TAKEN);
    }
}
