package org.studyloom.calendar;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a process is to do next. The gateways of the shipped diagrams test {@code what} in lower case.
 *
 * @param until for {@link What#NOTHING}, when to look again; null to wait for a change of the calendar alone
 */
public record Due(What what, @Nullable Instant until) {
    public enum What {
        OPENING,
        REMINDER,
        ESCALATION,
        CLOSING,
        NOTHING,
        END
    }

    static Due now(What what) {
        return new Due(what, null);
    }

    static Due nothingUntil(@Nullable Instant until) {
        return new Due(What.NOTHING, until);
    }
}
