package org.studyloom.schedule;

/**
 * A window's place in its schedule, whatever its dates.
 *
 * @param occurrence counts a repeat from 0; below 0 for a window that no schedule places
 * @param slot counts the visit's time windows from 0
 */
public record WindowKey(String eventCode, String anchor, int occurrence, int slot) {
    /** The colon keeps these codes apart from any that a schedule can have. */
    private static final String UNSCHEDULED = "unscheduled:";

    /** The key of a participant's nth unscheduled visit. */
    public static WindowKey unscheduled(long number) {
        return new WindowKey(UNSCHEDULED + number, Schedule.ENROLLMENT, -1, 0);
    }

    public boolean isUnscheduled() {
        return eventCode.startsWith(UNSCHEDULED);
    }

    /** Random starts are drawn from this text, so it must never change. */
    @Override
    public String toString() {
        return eventCode + "/" + anchor + "/" + occurrence + "/" + slot;
    }
}
