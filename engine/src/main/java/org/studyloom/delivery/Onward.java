package org.studyloom.delivery;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Where the delivery process goes after an attempt, and for {@link Way#LATER} when it comes back. */
public record Onward(Way way, @Nullable Instant dueAt) {
    static final Onward DONE = new Onward(Way.DONE, null);
    static final Onward FAILED = new Onward(Way.FAILED, null);

    public enum Way {
        DONE,
        LATER,
        FAILED
    }

    static Onward later(Instant dueAt) {
        return new Onward(Way.LATER, dueAt);
    }
}
