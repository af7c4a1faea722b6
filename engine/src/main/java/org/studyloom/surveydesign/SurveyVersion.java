package org.studyloom.surveydesign;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.survey.Form;
import org.studyloom.survey.Profile;

/**
 * One saved version of a survey. Only a released one can go into a battery.
 *
 * @param profile null, like the time and the person, until it is released
 */
record SurveyVersion(
        UUID formVersionId,
        UUID studyId,
        String code,
        int version,
        String title,
        Instant createdAt,
        String createdBy,
        @Nullable Profile profile,
        @Nullable String timelineSha256,
        @Nullable Instant releasedAt,
        @Nullable String releasedBy) {

    Form form() {
        return new Form(code, version, formVersionId);
    }
}
