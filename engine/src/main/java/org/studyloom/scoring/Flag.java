package org.studyloom.scoring;

/** A reason to look at a run before trusting it. A flag never removes a trial or a score. */
public enum Flag {
    /** The page was hidden or lost the focus during a test trial. */
    HIDDEN_TAB,
    /** More than a tenth of the test's frames were not drawn. */
    DROPPED_FRAMES,
    /** More than a tenth of the responses, and at least three, came faster than a person can react. */
    IMPLAUSIBLE_SPEED,
    /** The device's stimuli, verdicts, order or scores are not those that the server derives. */
    REPLAY_MISMATCH,
    /** Some of what the device sent does not have the shape of a trial. */
    UNREADABLE_TRIALS,
    /** A survey's answers failed its checks, so they were not scored. */
    INVALID_ANSWERS
}
