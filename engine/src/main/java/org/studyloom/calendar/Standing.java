package org.studyloom.calendar;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.studyloom.calendar.CalendarRows.AnchorChange;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.FollowUp;
import org.studyloom.schedule.History;
import org.studyloom.schedule.History.Passed;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.Window;
import org.studyloom.schedule.versions.ScheduleVersion;

/** Everything that is stored about one participant's calendar. */
record Standing(
        Participant participant,
        ScheduleVersion version,
        CalendarRows.Head head,
        List<AnchorChange> anchorChanges,
        Map<String, Passed> passed,
        List<StoredWindow> rows) {

    Schedule schedule() {
        return version.schedule();
    }

    Course course(Instant now) {
        return Course.of(schedule(), history(), now);
    }

    /** Branches on the arm are decided from the outset, so that the whole calendar shows from enrolment on. */
    History history() {
        Map<String, Anchor> anchors = new HashMap<>();
        anchorChanges.forEach(change -> anchors.put(change.anchor(), change.value()));
        Map<String, Passed> decided = new HashMap<>(passed);
        for (Step.Branch branch : armBranches(schedule())) {
            schedule()
                    .flowFor(branch.id(), participant.arm())
                    .ifPresent(flow -> decided.put(branch.id(), new Passed(participant.enrolledAt(), flow.to())));
        }
        return new History(
                participant.zone(),
                Long.toString(participant.seed()),
                anchors,
                decided,
                head.paused(),
                head.withdrawnAt(),
                head.amendedAt(),
                rows.stream().map(StoredWindow::window).toList());
    }

    /** When each visit's next window is to start, by step id, if that is after the instant. */
    Map<String, Instant> wakesAfter(Instant now) {
        Map<String, Instant> byCode = new HashMap<>();
        for (StoredWindow row : rows) {
            Instant wake = row.wakeAt();
            if (wake != null) {
                byCode.merge(row.window().key().eventCode(), wake, BinaryOperator.minBy(Instant::compareTo));
            }
        }
        Map<String, Instant> byStep = new HashMap<>();
        for (Visit visit : schedule().visits()) {
            Instant wake = byCode.get(visit.code());
            if (wake != null && wake.isAfter(now)) {
                byStep.put(visit.id(), wake);
            }
        }
        return byStep;
    }

    Standing amended(ScheduleVersion newVersion, List<StoredWindow> newRows, Instant at) {
        return new Standing(participant, newVersion, head.amended(at), anchorChanges, passed, newRows);
    }

    static FollowUp followUp(Schedule schedule, Window window) {
        return schedule.visit(window.key().eventCode()).map(Visit::followUp).orElse(FollowUp.DEFAULT);
    }

    /** Why the schedule has no path for the participant's arm, if it has none. A default flow is for other arms, not for none. */
    static Optional<String> armObstacle(Schedule schedule, Participant participant) {
        return armBranches(schedule).stream()
                .filter(branch -> participant.arm() == null
                        || schedule.flowFor(branch.id(), participant.arm()).isEmpty())
                .findFirst()
                .map(branch -> participant.arm() == null
                        ? "The schedule branches by arm, and " + participant.code() + " has none."
                        : "The schedule has no path for the arm \"" + participant.arm() + "\".");
    }

    private static List<Step.Branch> armBranches(Schedule schedule) {
        return schedule.stepsOf(Step.Branch.class).stream()
                .filter(branch -> branch.decision() == null)
                .toList();
    }
}
