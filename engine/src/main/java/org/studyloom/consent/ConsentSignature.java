package org.studyloom.consent;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Sql;

/**
 * A participant's signature of one version, without their name.
 *
 * @param signedAt for a signature on paper, the start of the day that it bears
 * @param recordedBy who entered a signature on paper
 */
public record ConsentSignature(
        UUID id,
        UUID participantId,
        UUID formId,
        int version,
        String language,
        Instant signedAt,
        boolean onPaper,
        @Nullable String recordedBy,
        @Nullable Instant verifiedAt,
        @Nullable String verifiedBy,
        @Nullable Instant withdrawnAt) {
    static final String SELECT =
            "select s.*, f.version from consent_signature s join consent_form f on f.id = s.form_id ";

    static ConsentSignature read(ResultSet row, int number) throws SQLException {
        String recordedBy = row.getString("recorded_by");
        return new ConsentSignature(
                Sql.id(row, "id"),
                Sql.id(row, "participant_id"),
                Sql.id(row, "form_id"),
                row.getInt("version"),
                row.getString("language"),
                Sql.instant(row, "signed_at"),
                recordedBy != null,
                recordedBy,
                Sql.instantOrNull(row, "verified_at"),
                row.getString("verified_by"),
                Sql.instantOrNull(row, "withdrawn_at"));
    }
}
