package org.studyloom.rehearsal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;

/**
 * What came of a rehearsal. The same script always gives the same report.
 *
 * @param windows how many ended in each state
 * @param messages the reminders, and the notices that a window has opened
 * @param escalations the tasks about an overdue or missed visit or low adherence
 * @param tasks how many were raised, by kind
 * @param stuck the participants whose schedule had not ended when nothing more could happen
 * @param reached how many participants came to each step and flow, by id; for a visit, how many were offered it
 * @param errors what keeps the schedule from being published
 */
record Report(
        int participants,
        Map<String, Integer> windows,
        @Nullable Integer adherencePercent,
        int messages,
        int reminders,
        int escalations,
        Map<String, Integer> tasks,
        int stuck,
        List<Blockage> stuckAt,
        List<Unreached> neverReached,
        List<VisitTotal> visits,
        List<WeekLoad> weeks,
        Map<String, Integer> reached,
        List<String> arms,
        Assumptions assumptions,
        List<Finding> errors,
        List<Finding> warnings) {
    record Blockage(String element, String name, String reason, int participants) {}

    record Unreached(String element, String name, String reason) {}

    /** @param participants those who were offered it */
    record VisitTotal(String element, String name, int participants, Map<String, Integer> windows) {}

    /** @param week from 1, the week of the first enrolment */
    record WeekLoad(int week, int messages, int tasks) {}
}
