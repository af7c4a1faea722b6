package org.studyloom.calendar;

import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.History.Passed;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.versions.ScheduleVersion;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.task.Concern;
import org.studyloom.task.StaffTask;
import org.studyloom.task.TaskEvent;
import org.studyloom.task.Tasks;

/**
 * The steps of a participant's schedule process. Each answers from the stored facts alone, so a process that is started
 * again passes at once through whatever is done, and repeats none of it.
 */
@Service
public class ScheduleSteps {
    private static final String STEP_CAUSE = "step:";

    private final Participants participants;
    private final ScheduleVersions versions;
    private final CalendarRows calendars;
    private final WindowRows windows;
    private final Planner planner;
    private final Tasks tasks;
    private final Trail trail;
    private final Clock clock;

    /**
     * @param passed the staff tasks, waits and branches behind the participant, by step id
     * @param wakesToCome what {@link #visitDue} would answer for the visits whose next window is yet to start, by step id
     */
    public record Position(
            Participant participant,
            ScheduleVersion version,
            Course course,
            Map<String, Passed> passed,
            Map<String, Instant> wakesToCome) {}

    ScheduleSteps(
            Participants participants,
            ScheduleVersions versions,
            CalendarRows calendars,
            WindowRows windows,
            Planner planner,
            Tasks tasks,
            Trail trail,
            Clock clock) {
        this.participants = participants;
        this.versions = versions;
        this.calendars = calendars;
        this.windows = windows;
        this.planner = planner;
        this.tasks = tasks;
        this.trail = trail;
        this.clock = clock;
    }

    /** Empty until the participant follows a schedule. */
    public Optional<Position> position(UUID participantId) {
        return planner.find(participantId)
                .map(standing -> new Position(
                        standing.participant(),
                        standing.version(),
                        standing.course(clock.instant()),
                        standing.history().passed(),
                        standing.wakesAfter(clock.instant())));
    }

    /** The schedule that the participant follows, without the cost of their {@link #position}. */
    public Optional<Schedule> schedule(UUID participantId) {
        return calendars.versionId(participantId).map(id -> versions.get(id).schedule());
    }

    public boolean hasPassedAny(UUID participantId) {
        return !calendars.passed(participantId).isEmpty();
    }

    /** Whether the visit is over, or else when it next has a window to start or its last one closes. */
    public Due visitDue(UUID participantId, String stepId) {
        return participants.locked(participantId, () -> {
            Visit visit =
                    (Visit) schedule(participantId).orElseThrow().step(stepId).orElseThrow();
            // A long diary mostly ends here, without reading its other windows.
            WindowRows.Ahead ahead = windows.ahead(participantId, visit.code());
            Instant wake = ahead.nextWake();
            if (wake == null) {
                Instant closing = ahead.lastClosing();
                if (closing != null && closing.isAfter(clock.instant())) {
                    return Due.nothingUntil(closing);
                }
                Course course = planner.replan(planner.standing(participantId));
                wake = windows.ahead(participantId, visit.code()).nextWake();
                if (wake == null) {
                    return course.hasLeft(visit) ? Due.now(Due.What.END) : untilLastClosing(course, visit);
                }
            }
            return wake.isAfter(clock.instant()) ? Due.nothingUntil(wake) : Due.now(Due.What.OPENING);
        });
    }

    /** Whether a staff task is done, raising it if not, or whether an awaited clinic event has its date. */
    public boolean isDone(UUID participantId, String stepId) {
        return participants.locked(participantId, () -> {
            Standing standing = planner.standing(participantId);
            Participant participant = standing.participant();
            Step step = standing.schedule().step(stepId).orElseThrow();
            if (standing.passed().containsKey(stepId)) {
                return true;
            }
            if (step instanceof Step.StaffTask work) {
                tasks.raise(Concern.about(
                                participant,
                                Concern.Kind.PROTOCOL_STEP,
                                causeOf(work),
                                work.name() + " for " + participant.code(),
                                Objects.requireNonNullElse(work.instructions(), "The schedule waits for this step."))
                        .routed(new Concern.Routing(null, work.role(), work.dueHours())));
                return false;
            }
            Step.Wait wait = (Step.Wait) step;
            if (standing.course(clock.instant()).anchor(wait.anchor()).isEmpty()) {
                return false;
            }
            trail.record(participant.audit("schedule.continued", wait.name() + " passed for " + participant.code()));
            pass(participantId, stepId, new Passed(clock.instant(), null));
            return true;
        });
    }

    /** Records that a step is behind the participant, for good. The caller holds the participant's lock. */
    public void pass(UUID participantId, String stepId, Passed passed) {
        calendars.pass(participantId, stepId, passed);
        planner.changed(participantId);
    }

    /**
     * Passes the signature steps that the participant is at, but none that they reach as a result. The caller holds
     * the participant's lock.
     */
    public void casebookSigned(UUID participantId, String signerName) {
        List<Step.StaffTask> waiting = schedule(participantId).stream()
                .flatMap(schedule -> schedule.stepsOf(Step.StaffTask.class).stream())
                .filter(step -> step.signature() && tasks.isOpen(participantId, causeOf(step)))
                .toList();
        for (Step.StaffTask step : waiting) {
            tasks.causeGone(participantId, causeOf(step), signerName + " signed the casebook.");
            calendars.pass(participantId, step.id(), new Passed(clock.instant(), null));
        }
        if (!waiting.isEmpty()) {
            planner.changed(participantId);
        }
    }

    @EventListener
    void on(TaskEvent.Resolved resolved) {
        StaffTask task = resolved.task();
        if (task.kind() == Concern.Kind.PROTOCOL_STEP) {
            pass(
                    Objects.requireNonNull(task.participantId()),
                    task.cause().substring(task.cause().indexOf(':') + 1),
                    new Passed(clock.instant(), null));
        }
    }

    public static String causeOf(Step.StaffTask step) {
        return (step.signature() ? Concern.SIGNED_STEP : STEP_CAUSE) + step.id();
    }

    private static Due untilLastClosing(Course course, Visit visit) {
        return Due.nothingUntil(course.windowsOf(visit).stream()
                .filter(window -> window.offer() == Offer.OFFERED || window.offer() == Offer.PAUSED)
                .filter(window -> !window.isSettled(course.asOf()))
                .map(window -> window.times().closesAt())
                .max(Comparator.naturalOrder())
                .orElse(null));
    }
}
