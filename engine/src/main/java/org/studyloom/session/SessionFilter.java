package org.studyloom.session;

import io.swagger.v3.oas.annotations.Parameter;
import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.web.bind.annotation.BindParam;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Scope;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;

/**
 * Query parameters that narrow a list or an export of sessions.
 *
 * @param participant text that the participant's code contains
 * @param from the first day of starting, in the participant's zone at the time
 * @param to the last such day
 * @param score instrument key and score name, such as {@code dsst.correct}; only sessions that measured it match
 * @param min its lowest value
 * @param max its highest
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
        LocalDate to,

        @Nullable SessionFlag flag,
        @Nullable String score,
        @Nullable Double min,
        @Nullable Double max) {

    /** Joins the session {@code s} to {@code c}, the scoring that is in force. */
    static final String IN_FORCE = " (c.session_id, c.revision) = (s.id, s.revision) ";

    /** The value of the named score in the scoring {@code c}, in SQL. */
    static final String SCORE = "(c.measured ->> :score)::float8";

    public static final SessionFilter NONE =
            new SessionFilter(null, null, null, null, null, null, null, null, null, null, null, null, null, null);

    public SessionFilter ofParticipant(UUID id) {
        return new SessionFilter(
                site, id, participant, arm, visit, status, flagged, counts, from, to, flag, score, min, max);
    }

    /** Only the sessions that count, whatever was asked. */
    public SessionFilter counting() {
        return new SessionFilter(
                site, participantId, participant, arm, visit, status, flagged, true, from, to, flag, score, min, max);
    }

    /** Refuses a range with no score, and a withheld score, whose values could be found by narrowing the range. */
    public void check(InstrumentScope allowed) {
        if (Stream.of(min, max).anyMatch(bound -> bound != null && !Double.isFinite(bound))) {
            throw Refusal.invalid("score", "The ends of a range of scores must be numbers.");
        }
        if (min != null && max != null && min.compareTo(max) > 0) {
            throw Refusal.invalid("max", "The highest score is below the lowest.");
        }
        if (score != null) {
            allowed.require(clean(score).split("\\.", 2)[0]);
        } else if (min != null || max != null) {
            throw Refusal.invalid("score", "Name the score that the range is of, such as dsst.correct.");
        }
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
                + (flag == null ? "" : " and :flag = any (s.flags)")
                + (score == null ? "" : " and exists (select from session_scoring c where" + IN_FORCE + inRange() + ")")
                + (from == null ? "" : " and (s.started_at at time zone s.timezone)::date >= :from")
                + (to == null ? "" : " and (s.started_at at time zone s.timezone)::date <= :to");
    }

    private String inRange() {
        return "and " + SCORE + " between " + (min == null ? "'-Infinity'" : ":min") + " and "
                + (max == null ? "'Infinity'" : ":max");
    }

    /** Those that are set. */
    public Map<String, Object> parameters() {
        Map<String, @Nullable Object> all = new TreeMap<>();
        all.put("site_id", site);
        all.put("participant", participant == null ? null : clean(participant).strip());
        all.put("visit", visit == null ? null : clean(visit));
        all.put("status", status == null ? null : Words.of(status));
        all.put("participant_id", participantId);
        all.put("arm", arm == null ? null : clean(arm));
        all.put("counts", counts);
        all.put("flagged", flagged);
        all.put("flag", flag == null ? null : Words.of(flag));
        all.put("score", score == null ? null : clean(score));
        all.put("min", min);
        all.put("max", max);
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

    private static String clean(String text) {
        return text.replace("\0", "");
    }
}
