package org.studyloom.bench;

/**
 * How much work a run does.
 *
 * @param participants in the large cohort; the small one has a tenth
 * @param requests timed for each page and cohort, after as many to warm up
 * @param ingestWarmUp rounds before the timed ones
 * @param yearParticipants who live through a simulated year
 */
record Sizes(int participants, int requests, int ingestWarmUp, int ingestRounds, int yearParticipants) {
    static final Sizes FULL = new Sizes(10_000, 600, 40, 10, 40);
    static final Sizes QUICK = new Sizes(500, 200, 6, 3, 2);

    int smallCohort() {
        return participants / 10;
    }
}
