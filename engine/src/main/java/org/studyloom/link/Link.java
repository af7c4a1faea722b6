package org.studyloom.link;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Sql;

/**
 * What is known of a link. Its token is not: only the hash is stored.
 *
 * @param openedAt when it first signed a device in
 */
record Link(
        UUID id,
        UUID participantId,
        Kind kind,
        Instant issuedAt,
        Instant expiresAt,
        @Nullable Instant openedAt,
        @Nullable Instant revokedAt) {
    enum Kind {
        /** Sent in a reminder or an invitation. */
        MESSAGE,
        /** Made by staff, to hand over or to show as a QR code. */
        PERSONAL,
        /** For one visit on a shared device. It works once, since the browser's history keeps it. */
        SUPERVISED
    }

    static Link read(ResultSet row, int number) throws SQLException {
        return new Link(
                Sql.id(row, "id"),
                Sql.id(row, "participant_id"),
                Sql.word(row, "kind", Kind.class),
                Sql.instant(row, "issued_at"),
                Sql.instant(row, "expires_at"),
                Sql.instantOrNull(row, "opened_at"),
                Sql.instantOrNull(row, "revoked_at"));
    }
}
