package org.studyloom.portal;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.schedule.Adherence;
import org.studyloom.session.SessionFlag;

/**
 * A study at a glance, over the sites that the caller may see.
 *
 * @param enrolment oldest first
 * @param activity sessions by the day of their start; empty, like the flags, unless the caller may view sessions
 * @param flags most frequent first
 */
record Overview(
        Instant at,
        Totals totals,
        List<SiteTotals> sites,
        List<VisitCompletion> visits,
        List<Interval> enrolment,
        List<Interval> activity,
        List<FlagCount> flags) {

    /** A figure is null if the caller may not see its rows. */
    record Totals(
            Figure enrolled,
            Figure active,
            Figure paused,
            Figure withdrawn,
            Completion completion,
            Figure overdue,
            Figure closing,
            Figure upcoming,
            @Nullable Figure sessions,
            @Nullable Figure flagged,
            @Nullable Figure failedSyncs) {}

    /** The windows that adherence counts. */
    record Completion(Adherence adherence, Figure offered, Figure completed, Figure missed, Figure open) {}

    record SiteTotals(UUID siteId, String name, Totals totals) {}

    record VisitCompletion(String eventCode, String name, Completion completion) {}

    /** Both days are included, and each row counts by its participant's own date. */
    record Interval(LocalDate from, LocalDate to, Figure figure) {}

    record FlagCount(SessionFlag flag, Figure sessions) {}
}
