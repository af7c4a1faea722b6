package org.studyloom.schedule;

/** Whether a window is on offer to its participant, and if not, why. */
public enum Offer {
    OFFERED,
    /** For an earlier visit, a staff task or a clinic event. */
    WAITING,
    /** Behind a gateway that is not decided yet. */
    UNDECIDED,
    ANCHOR_UNSET,
    PAUSED,
    EARLIER_MISSED,
    NOT_TAKEN,
    /** It had closed by the time that the steps before it were done. */
    PASSED_WHILE_WAITING,
    PASSED_WHILE_PAUSED,
    /** An amendment gave it dates that were already past. */
    PASSED_BEFORE_AMENDMENT,
    CANCELLED,
    WITHDRAWN,
    /** An amendment took it out. It is kept because a device that was offline may still deliver it. */
    REMOVED;

    /** Whether its time went by through no fault of the participant's. */
    public boolean isPassed() {
        return this == PASSED_WHILE_WAITING || this == PASSED_WHILE_PAUSED || this == PASSED_BEFORE_AMENDMENT;
    }

    /** Whether the window may yet be offered in the ordinary course of the schedule. */
    public boolean isHeld() {
        return this == WAITING || this == UNDECIDED || this == ANCHOR_UNSET || this == PAUSED;
    }
}
