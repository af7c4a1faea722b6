package org.studyloom.participant;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Something that a signature may cover has changed, other than a session's scores, which have their own event.
 * Sent inside the transaction, under the participant's lock.
 *
 * @param sessionId the session that it concerns, if any
 */
public record RecordChanged(UUID participantId, @Nullable UUID sessionId) {}
