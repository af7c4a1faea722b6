package org.studyloom.calendar;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.Amendment.Effect;
import org.studyloom.calendar.Amendment.WindowChange;
import org.studyloom.lock.Locks;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Outage;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.versions.ScheduleVersion;
import org.studyloom.task.Tasks;

/** Moves enrolled participants to another schedule version, each in a transaction of their own. */
@Service
class Amendments {
    private static final Logger LOG = LoggerFactory.getLogger(Amendments.class);
    private static final int CHANGES_LISTED = 50;

    private final Participants participants;
    private final CalendarRows calendars;
    private final WindowRows windows;
    private final Planner planner;
    private final Beginnings beginnings;
    private final Tasks tasks;
    private final Trail trail;
    private final ApplicationEventPublisher events;
    private final Clock clock;
    private final Locks locks;

    /**
     * @param fromVersion null for someone who follows no schedule yet
     * @param obstacle why they stay where they are; null if they can be moved, or were
     * @param changes the first fifty; the counts cover them all
     */
    record AmendmentOutcome(
            UUID participantId,
            String code,
            UUID siteId,
            String timezone,
            @Nullable Integer fromVersion,
            @Nullable String obstacle,
            long appear,
            long move,
            long change,
            long vanish,
            List<WindowChange> changes) {

        static AmendmentOutcome of(
                Participant participant, @Nullable Integer from, @Nullable String obstacle, List<WindowChange> all) {
            return new AmendmentOutcome(
                    participant.id(),
                    participant.code(),
                    participant.siteId(),
                    participant.zone().getId(),
                    from,
                    obstacle,
                    count(all, Effect.APPEARS),
                    count(all, Effect.MOVES),
                    count(all, Effect.CHANGES),
                    count(all, Effect.VANISHES),
                    all.stream().limit(CHANGES_LISTED).toList());
        }

        private static long count(List<WindowChange> all, Effect effect) {
            return all.stream().filter(change -> change.effect() == effect).count();
        }
    }

    Amendments(
            Participants participants,
            CalendarRows calendars,
            WindowRows windows,
            Planner planner,
            Beginnings beginnings,
            Tasks tasks,
            Trail trail,
            ApplicationEventPublisher events,
            Clock clock,
            Locks locks) {
        this.participants = participants;
        this.calendars = calendars;
        this.windows = windows;
        this.planner = planner;
        this.beginnings = beginnings;
        this.tasks = tasks;
        this.trail = trail;
        this.events = events;
        this.clock = clock;
        this.locks = locks;
    }

    AmendmentOutcome preview(UUID participantId, ScheduleVersion target) {
        return participants.locked(participantId, () -> consider(participantId, target, null));
    }

    /** A fault with one participant leaves them where they were, and does not stop the others. */
    AmendmentOutcome apply(UUID participantId, ScheduleVersion target, String reason) {
        try {
            return participants.locked(participantId, () -> consider(participantId, target, reason));
        } catch (RuntimeException failure) {
            Outage.passOn(failure);
            LOG.error("Participant {} could not be amended", participantId, failure);
            return AmendmentOutcome.of(
                    participants.get(participantId),
                    preview(participantId, target).fromVersion(),
                    "Their process could not be moved. The server's log has the cause.",
                    List.of());
        }
    }

    /** @param reason null to change nothing */
    private AmendmentOutcome consider(UUID participantId, ScheduleVersion target, @Nullable String reason) {
        Participant participant = participants.get(participantId);
        Standing standing = planner.find(participantId).orElse(null);
        Integer from =
                standing == null ? null : Integer.valueOf(standing.version().version());
        if (participant.status() == Participant.Status.WITHDRAWN) {
            return AmendmentOutcome.of(participant, from, "They have been withdrawn.", List.of());
        }
        if (locks.isLocked(participantId, null, null)) {
            return AmendmentOutcome.of(participant, from, "Their record is locked.", List.of());
        }
        if (standing == null) {
            Optional<String> obstacle = Standing.armObstacle(target.schedule(), participant);
            if (obstacle.isEmpty() && reason != null) {
                beginnings.begin(participant, target);
            }
            return AmendmentOutcome.of(participant, null, obstacle.orElse(null), List.of());
        }
        Amendment amendment = new Amendment(standing, target, clock.instant());
        Optional<String> obstacle = amendment.obstacle();
        if (obstacle.isPresent()) {
            return AmendmentOutcome.of(participant, from, obstacle.get(), List.of());
        }
        AmendmentOutcome outcome = AmendmentOutcome.of(participant, from, null, amendment.changes());
        if (reason != null && !standing.version().id().equals(target.id())) {
            trail.record(participant
                    .audit("schedule.amended", participant.code() + " moved to schedule version " + target.version())
                    .subject("schedule_version", target.id())
                    .change("schedule_version", from, target.version())
                    .detail("windows_added", outcome.appear())
                    .detail("windows_moved", outcome.move())
                    .detail("windows_removed", outcome.vanish())
                    .reason(reason));
            move(standing, amendment, target);
        }
        return outcome;
    }

    private void move(Standing standing, Amendment amendment, ScheduleVersion target) {
        UUID id = standing.participant().id();
        calendars.amend(id, target.id(), clock.instant());
        windows.save(amendment.rows());
        for (Step.StaffTask step : standing.schedule().stepsOf(Step.StaffTask.class)) {
            if (target.schedule()
                    .step(step.id())
                    .filter(kept -> kept instanceof Step.StaffTask task && task.signature() == step.signature())
                    .isEmpty()) {
                tasks.causeGone(id, ScheduleSteps.causeOf(step), "An amendment removed or replaced this step.");
            }
        }
        events.publishEvent(new ScheduleAmended(id, standing.version(), target, amendment.keepsPosition()));
        planner.changed(id);
    }
}
