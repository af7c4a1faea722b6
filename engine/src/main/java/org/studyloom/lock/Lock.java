package org.studyloom.lock;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A lock, in force until it has been unlocked.
 *
 * @param windowId null for a lock on the whole participant
 * @param instrument a step's key; null unless it is a lock on one instrument of a visit
 * @param title what it covers, in words
 */
public record Lock(
        UUID id,
        UUID participantId,
        @Nullable UUID windowId,
        @Nullable String instrument,
        String title,
        Instant lockedAt,
        String lockedBy,
        @Nullable String reason,
        @Nullable Instant unlockedAt,
        @Nullable String unlockedBy,
        @Nullable String unlockReason) {}
