package org.studyloom.participant;

import io.swagger.v3.oas.annotations.Parameter;
import java.time.LocalDate;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.web.bind.annotation.BindParam;
import org.studyloom.access.Scope;
import org.studyloom.platform.Conditions;

/**
 * Query parameters that narrow a list or an export of participants.
 *
 * @param q text that the code contains
 * @param versionId the schedule version that they follow
 * @param erased whether their identity has been erased
 * @param from the first day of enrolment, in the participant's zone
 * @param to the last such day
 */
public record ParticipantFilter(
        @BindParam("site_id") @Parameter(name = "site_id") @Nullable
        UUID site,

        @Nullable String q,
        @Nullable String arm,
        Participant.@Nullable Status status,

        @BindParam("version_id") @Parameter(name = "version_id") @Nullable
        UUID versionId,

        @Nullable Boolean erased,

        @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
        LocalDate from,

        @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
        LocalDate to) {

    /** The date of enrolment of the participant {@code p}, in SQL. */
    public static final String ENROLLED_ON = "(p.enrolled_at at time zone p.timezone)::date";

    /** Whether the participant {@code p} follows the schedule version {@code :version_id}, in SQL. */
    public static final String FOLLOWS_VERSION =
            "exists (select from calendar c where c.participant_id = p.id and c.schedule_version_id = :version_id)";

    /** On the participant {@code p}. */
    public Conditions within(Scope scope) {
        return new Conditions(scope.narrowedTo(site).sql("p"))
                .and("strpos(lower(p.code), lower(:q)) > 0", "q", q)
                .and("p.arm = :arm", "arm", arm)
                .and("p.status = :status", "status", status)
                .and(FOLLOWS_VERSION, "version_id", versionId)
                .and("exists (select from identity_erasure where participant_id = p.id) = :erased", "erased", erased)
                .and(ENROLLED_ON + " >= :from", "from", from)
                .and(ENROLLED_ON + " <= :to", "to", to);
    }
}
