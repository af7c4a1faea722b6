package org.studyloom.bench;

/**
 * How much work a run does.
 *
 * @param participants in the large cohort; the small one has a tenth
 * @param requests timed for each page and cohort, after as many to warm up
 * @param ingestRounds timed, after twice as many to warm up
 * @param yearParticipants who live through a simulated year
 */
record Sizes(int participants, int requests, int ingestRounds, int yearParticipants) {
    static final Sizes FULL = new Sizes(10_000, 600, 6, 5);
    static final Sizes QUICK = new Sizes(500, 200, 3, 2);

    int smallCohort() {
        return participants / 10;
    }
}
