package org.studyloom.session;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.studyloom.access.InstrumentScope;

/**
 * A session with whose it is, the battery version that it ran and its current scores.
 *
 * @param eventsSha256 of its raw events when it was last scored; null until it ends
 */
public record ScoredSession(
        @JsonUnwrapped Session session,
        String participantCode,
        String siteCode,
        @Nullable String arm,
        String timezone,
        @Nullable String batteryCode,
        @Nullable Integer batteryVersion,
        @Nullable String batterySha256,
        @Nullable String eventsSha256,
        List<InstrumentScores> instruments) {

    /** Without the instruments that are withheld from the caller. */
    ScoredSession within(InstrumentScope scope) {
        return new ScoredSession(
                session,
                participantCode,
                siteCode,
                arm,
                timezone,
                batteryCode,
                batteryVersion,
                batterySha256,
                eventsSha256,
                instruments.stream()
                        .filter(scores -> scope.includes(scores.key()))
                        .toList());
    }
}
