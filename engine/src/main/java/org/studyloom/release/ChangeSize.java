package org.studyloom.release;

/** Which part of a semantic version a release raises. The largest comes first. */
public enum ChangeSize {
    /** Data from before and after it may not be comparable. */
    MAJOR,
    MINOR,
    /** Wording or layout only. */
    PATCH
}
