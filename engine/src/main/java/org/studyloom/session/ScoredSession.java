package org.studyloom.session;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
        List<InstrumentScores> instruments) {}
