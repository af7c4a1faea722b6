package org.studyloom.access;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An account with how it signs in.
 *
 * @param temporaryPassword an administrator has seen the password
 * @param assistedBy the administrator who could have taken the account over, until someone else confirms its holder
 */
record StoredAccount(
        Account value,
        @Nullable String passwordHash,
        @Nullable Instant passwordSetAt,
        boolean temporaryPassword,
        boolean singleSignOn,
        boolean secondFactor,
        boolean administrator,
        @Nullable UUID assistedBy,
        @Nullable Instant lastSignInAt) {

    UUID id() {
        return value.id();
    }

    String username() {
        return value.username();
    }

    @Override
    public String toString() {
        return value.toString();
    }
}
