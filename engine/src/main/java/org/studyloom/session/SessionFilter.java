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

        @Nullable String participant,
        @Nullable String visit,
        Session.@Nullable Status status,
        @Nullable Boolean flagged,

        @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
        LocalDate from,

        @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
        LocalDate to) {
    /** A condition on the session {@code s} and its participant {@code p}, which takes {@link #parameters}. */
    String sql(Scope scope) {
        return scope.narrowedTo(site).sql("p")
                + (participant == null ? "" : " and strpos(lower(p.code), lower(:participant)) > 0")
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
