package org.studyloom.notification;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Where the notification process goes after an attempt, and for {@link Outcome#LATER} when it comes back. */
public record NextStep(Outcome outcome, @Nullable Instant dueAt) {
    static final NextStep SENT = new NextStep(Outcome.SENT, null);
    static final NextStep SKIPPED = new NextStep(Outcome.SKIPPED, null);
    static final NextStep FAILED = new NextStep(Outcome.FAILED, null);

    public enum Outcome {
        SENT,
        SKIPPED,
        FAILED,
        LATER
    }

    static NextStep later(Instant dueAt) {
        return new NextStep(Outcome.LATER, dueAt);
    }
}
