package org.studyloom.schedule.files;

/** How large a schedule may be. */
final class Limits {
    /** Visits, staff tasks, waits and branches. */
    static final int STEPS = 500;
    /** With the gateways and events between them. */
    static final int SHAPES = 2000;

    static final int WINDOWS = 20_000;
    /** A hundred years. */
    static final int DAYS = 36_525;

    static final int NAME_LENGTH = 200;

    private Limits() {}
}
