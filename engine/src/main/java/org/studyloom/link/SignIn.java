package org.studyloom.link;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Sql;

/** One device's permission to act for one participant. Routes get the caller's from {@link #ATTRIBUTE}. */
public record SignIn(
        UUID id,
        UUID participantId,
        UUID deviceId,
        boolean supervised,
        Instant lastSeenAt,
        Instant expiresAt,
        @Nullable Instant revokedAt) {
    public static final String ATTRIBUTE = "studyloom.signIn";

    boolean hasLapsed(Instant now) {
        return revokedAt != null || !now.isBefore(expiresAt);
    }

    static SignIn read(ResultSet row, int number) throws SQLException {
        return new SignIn(
                Sql.id(row, "id"),
                Sql.id(row, "participant_id"),
                Sql.id(row, "device_id"),
                row.getBoolean("supervised"),
                Sql.instant(row, "last_seen_at"),
                Sql.instant(row, "expires_at"),
                Sql.instantOrNull(row, "revoked_at"));
    }
}
