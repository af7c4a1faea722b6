package org.studyloom.notification;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Something to tell a participant. It becomes one message for each channel that it goes out on.
 *
 * @param idempotencyKey a participant is told once for each key
 * @param channel null, or one that cannot reach the participant, means the channels that they prefer
 * @param closesAt nothing is sent from this instant on
 */
public record Notice(
        UUID participantId,
        @Nullable UUID windowId,
        String idempotencyKey,
        String template,
        @Nullable Channel channel,
        String visitName,
        Instant opensAt,
        Instant closesAt) {}
