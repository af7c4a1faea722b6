package org.studyloom.monitoring;

import io.swagger.v3.oas.annotations.Parameter;
import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.BindParam;
import org.studyloom.platform.Refusal;
import org.studyloom.search.AuditQuery;

/**
 * What a search of the trail asks for.
 *
 * @param participant a code
 * @param from inclusive
 * @param to exclusive
 */
record AuditFilter(
        @Nullable String q,
        @Nullable String action,
        @Nullable String actor,

        @BindParam("site_id") @Parameter(name = "site_id") @Nullable
        UUID site,

        @Nullable String participant,

        @BindParam("participant_id") @Parameter(name = "participant_id") @Nullable
        UUID participantId,

        @Nullable Instant from,
        @Nullable Instant to) {
    private static final int MAX_TEXT_LENGTH = 200;
    private static final Instant LATEST = Instant.parse("9999-12-31T00:00:00Z");

    AuditQuery within(AuditQuery.Reach reach) {
        return new AuditQuery(
                reach,
                Objects.requireNonNullElse(text("q", q), ""),
                text("action", action),
                text("actor", actor),
                text("participant", participant),
                Objects.toString(participantId, null),
                time("from", from),
                time("to", to));
    }

    private static @Nullable String text(String name, @Nullable String value) {
        if (value != null && value.length() > MAX_TEXT_LENGTH) {
            throw Refusal.invalid(name, "Keep the search to " + MAX_TEXT_LENGTH + " characters.");
        }
        return value == null || value.isEmpty() ? null : value;
    }

    private static @Nullable Instant time(String name, @Nullable Instant value) {
        if (value != null && (value.isBefore(Instant.EPOCH) || value.isAfter(LATEST))) {
            throw Refusal.invalid(name, "Give a time between the years 1970 and 9999.");
        }
        return value;
    }
}
