package org.studyloom.schedule;

/** Where a window stands, in the words of the API and the reports. */
public enum WindowState {
    NOT_APPLICABLE,
    NOT_YET_AVAILABLE,
    UNSTARTED,
    STARTED,
    COMPLETED,
    ABANDONED,
    IGNORED,
    DECLINED;

    public boolean isOpen() {
        return this == UNSTARTED || this == STARTED;
    }

    public boolean isMissed() {
        return this == ABANDONED || this == IGNORED || this == DECLINED;
    }
}
