package org.studyloom.rehearsal;

import java.util.stream.Stream;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;

/** What a schedule says about when its anchors are needed. */
final class AnchorNeeds {
    private AnchorNeeds() {}

    /** Whether the step waits for the anchor or counts from it. */
    static boolean needs(Schedule schedule, Step step, String anchor) {
        return step instanceof Step.Wait wait
                ? wait.anchor().equals(anchor)
                : step instanceof Visit visit
                        && daysAfter(schedule, visit, anchor).findAny().isPresent();
    }

    /** How many days ahead a site must enter the anchor's date, where a visit would be over by that date. */
    static long notice(Schedule schedule, String anchor) {
        return schedule.visits().stream()
                .flatMap(visit -> daysAfter(schedule, visit, anchor)
                        .map(days -> days + visit.dayOffset())
                        .filter(day -> day + (visit.timeWindows().isEmpty() ? visit.windowAfterDays() : 0) < 0)
                        .map(day -> visit.windowBeforeDays() - day))
                .reduce(0L, Math::max);
    }

    /** How far each of the visit's anchors lies after this one, for those that are this one or its bursts. */
    private static Stream<Long> daysAfter(Schedule schedule, Visit visit, String anchor) {
        return schedule.anchorsOf(visit).stream()
                .flatMap(own -> own.equals(anchor)
                        ? Stream.of(0L)
                        : schedule.burstOf(own).stream()
                                .filter(burst -> burst.origin().equals(anchor))
                                .map(burst -> burst.daysTo(own)));
    }
}
