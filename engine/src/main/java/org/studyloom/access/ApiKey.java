package org.studyloom.access;

import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Actor;

/**
 * A script's way in. It acts for its owner in one study, with no permission that the owner lacks at the time.
 *
 * @param prefix the key's first characters, to recognise it by
 * @param lastUsedAt to the minute
 */
record ApiKey(
        UUID id,
        UUID accountId,
        String ownerName,
        UUID studyId,
        String name,
        String prefix,
        Set<Permission> permissions,
        Instant createdAt,
        Instant expiresAt,
        State state,
        @Nullable Instant lastUsedAt) {

    private static final Set<Permission> FOR_PEOPLE_ONLY = Set.of(
            Permission.ADMINISTER,
            Permission.OPERATE,
            Permission.GRANT_ROLES,
            Permission.SIGN,
            Permission.VERIFY_CONSENT,
            Permission.ERASE_IDENTITY);

    enum State {
        ACTIVE,
        EXPIRED,
        REVOKED
    }

    static boolean mayHold(Permission permission) {
        return !FOR_PEOPLE_ONLY.contains(permission);
    }

    /** The owner, named so that the trail tells what a script did from what they did. */
    Actor actor() {
        return new Actor(Actor.Kind.STAFF, accountId, ownerName + " (API key " + name + ")");
    }
}
