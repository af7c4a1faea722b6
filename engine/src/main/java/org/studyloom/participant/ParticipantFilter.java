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
 * @param from the first day of enrolment, in the participant's zone
 * @param to the last such day
 */
public record ParticipantFilter(
        @BindParam("site_id") @Parameter(name = "site_id") @Nullable
        UUID site,

        @Nullable String q,
        @Nullable String arm,
        Participant.@Nullable Status status,

        @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
        LocalDate from,

        @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
        LocalDate to) {

    /** The date of enrolment of the participant {@code p}, in SQL. */
    public static final String ENROLLED_ON = "(p.enrolled_at at time zone p.timezone)::date";

    /** On the participant {@code p}. */
    public Conditions within(Scope scope) {
        return new Conditions(scope.narrowedTo(site).sql("p"))
                .and("strpos(lower(p.code), lower(:q)) > 0", "q", q)
                .and("p.arm = :arm", "arm", arm)
                .and("p.status = :status", "status", status)
                .and(ENROLLED_ON + " >= :from", "from", from)
                .and(ENROLLED_ON + " <= :to", "to", to);
    }
}
