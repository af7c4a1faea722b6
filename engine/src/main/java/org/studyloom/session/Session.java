package org.studyloom.session;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a battery. Its times are corrected to the server's clock, except those named after the device.
 *
 * @param windowId null if the device named a window that is not the participant's
 * @param batteryVersionId null if it named a battery that is not the study's
 * @param form which alternate form its instruments used
 * @param device as the app described it
 * @param counts it is the one that completed its window, or any that was in time for a persistent window
 * @param revision how often it has been scored
 */
public record Session(
        UUID id,
        UUID participantId,
        @Nullable UUID windowId,
        @Nullable UUID batteryVersionId,
        @Nullable String visitCode,
        @Nullable String visitName,
        int form,
        String language,
        UUID deviceId,
        boolean supervised,
        JsonNode device,
        Instant deviceStartedAt,
        Instant startedAt,
        Instant receivedAt,
        Status status,
        @Nullable Instant deviceFinishedAt,
        @Nullable Instant finishedAt,
        @Nullable Instant endingReceivedAt,
        boolean counts,
        Set<SessionFlag> flags,
        int revision) {
    public enum Status {
        IN_PROGRESS,
        COMPLETED,
        TIMED_OUT,
        /** Left unfinished, and not resumed. */
        INTERRUPTED
    }

    /** Server time minus device time, at the start. */
    public long clockOffsetMs() {
        return Duration.between(deviceStartedAt, startedAt).toMillis();
    }

    /** It arrived for a locked record, and has not been accepted into it. */
    @JsonIgnore
    public boolean isOutsideRecord() {
        return flags.contains(SessionFlag.HELD) || flags.contains(SessionFlag.SET_ASIDE);
    }

    /** A copy that may be changed. */
    Set<SessionFlag> flagsWithout(SessionFlag... removed) {
        Set<SessionFlag> rest = EnumSet.noneOf(SessionFlag.class);
        rest.addAll(flags);
        rest.removeAll(List.of(removed));
        return rest;
    }

    /** For a sentence in the trail. */
    String describe() {
        return visitName == null ? "a session for an unknown window" : "a session of " + visitName;
    }

    /** Each attempt at an instrument draws its stimuli from a seed of its own. The app derives the same. */
    static String seed(UUID sessionId, String stepKey, int part) {
        return sessionId + "/" + stepKey + "/" + part;
    }
}
