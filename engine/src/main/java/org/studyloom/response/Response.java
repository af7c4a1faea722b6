package org.studyloom.response;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Finding;

/**
 * One version of a participant's answers to a survey. An amendment is a new version that names the one before.
 *
 * @param firstId the version that began the chain
 * @param windowId null if the device named a window that is not the participant's
 * @param sessionId null for a direct submission that was rejected
 * @param errors why it was rejected; a rejected version has no items
 * @param answeredAt when the participant gave the answers, which an amendment does not change
 */
public record Response(
        UUID id,
        UUID firstId,
        @Nullable UUID previousId,
        int version,
        UUID participantId,
        @Nullable UUID windowId,
        @Nullable UUID sessionId,
        UUID batteryVersionId,
        String stepKey,
        Source source,
        String payloadSha256,
        List<Finding> errors,
        Instant answeredAt,
        Instant recordedAt,
        Actor recordedBy,
        @Nullable String reason) {

    public enum Source {
        /** The participant app, as part of a session. */
        DEVICE,
        /** The participant, through the submit route. */
        DIRECT,
        /** Staff, on the participant's behalf. */
        STAFF,
        AMENDMENT
    }

    boolean accepted() {
        return errors.isEmpty();
    }
}
