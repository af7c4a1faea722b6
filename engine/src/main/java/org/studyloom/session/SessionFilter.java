package org.studyloom.session;

import io.swagger.v3.oas.annotations.Parameter;
import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.web.bind.annotation.BindParam;
import org.studyloom.access.Scope;
import org.studyloom.platform.Words;

/**
 * Query parameters that narrow a list or an export of sessions.
 *
 * @param participant text that the participant's code contains
 * @param from the first day of starting, in the participant's zone at the time
 * @param to the last such day
 */
public record SessionFilter(
        @BindParam("site_id") @Parameter(name = "site_id") @Nullable
        UUID site,

        @BindParam("participant_id") @Parameter(name = "participant_id") @Nullable
        UUID participantId,

        @Nullable String participant,
        @Nullable String arm,
        @Nullable String visit,
        Session.@Nullable Status status,
        @Nullable Boolean flagged,
        @Nullable Boolean counts,

        @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
        LocalDate from,

        @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
        LocalDate to) {
    public static final SessionFilter NONE =
            new SessionFilter(null, null, null, null, null, null, null, null, null, null);

    public SessionFilter ofParticipant(UUID id) {
        return new SessionFilter(site, id, participant, arm, visit, status, flagged, counts, from, to);
    }

    /** Only the sessions that count, whatever was asked. */
    public SessionFilter counting() {
        return new SessionFilter(site, participantId, participant, arm, visit, status, flagged, true, from, to);
    }

    /** A condition on the session {@code s} and its participant {@code p}, which takes {@link #parameters}. */
    public String sql(Scope scope) {
        return scope.narrowedTo(site).sql("p")
                + (participant == null ? "" : " and strpos(lower(p.code), lower(:participant)) > 0")
                + (participantId == null ? "" : " and p.id = :participant_id")
                + (arm == null ? "" : " and p.arm = :arm")
                + (counts == null ? "" : " and s.counts = :counts")
                + (visit == null ? "" : " and s.visit_code = :visit")
                + (status == null ? "" : " and s.status = :status")
                + (flagged == null ? "" : " and (cardinality(s.flags) > 0) = :flagged")
                + (from == null ? "" : " and (s.started_at at time zone s.timezone)::date >= :from")
                + (to == null ? "" : " and (s.started_at at time zone s.timezone)::date <= :to");
    }

    /** Those that are set. */
    public Map<String, Object> parameters() {
        Map<String, @Nullable Object> all = new TreeMap<>();
        all.put("site_id", site);
        all.put(
                "participant",
                participant == null ? null : participant.replace("\0", "").strip());
        all.put("visit", visit == null ? null : visit.replace("\0", ""));
        all.put("status", status == null ? null : Words.of(status));
        all.put("participant_id", participantId);
        all.put("arm", arm == null ? null : arm.replace("\0", ""));
        all.put("counts", counts);
        all.put("flagged", flagged);
        all.put("from", from);
        all.put("to", to);
        Map<String, Object> set = new TreeMap<>();
        all.forEach((name, value) -> {
            if (value != null) {
                set.put(name, value);
            }
        });
        return set;
    }
}
