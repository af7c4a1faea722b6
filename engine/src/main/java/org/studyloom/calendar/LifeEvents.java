package org.studyloom.calendar;

import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.UUID;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.lock.Locks;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participant.Status;
import org.studyloom.participant.Participants;
import org.studyloom.participant.RecordChanged;
import org.studyloom.platform.Actor;
import org.studyloom.platform.BackgroundLoop;
import org.studyloom.platform.Outage;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Settings;
import org.studyloom.platform.Words;
import org.studyloom.study.StudyStatusChanged;
import org.studyloom.task.Tasks;

/** Moves, pauses and withdrawals. Timers follow, and finished work stays. Callers check the permission. */
@Service
public class LifeEvents {
    private static final Logger LOG = LoggerFactory.getLogger(LifeEvents.class);

    private final Participants participants;
    private final CalendarRows calendars;
    private final Planner planner;
    private final Tasks tasks;
    private final Trail trail;
    private final Clock clock;
    private final Locks locks;
    private final ApplicationEventPublisher events;

    LifeEvents(
            Participants participants,
            CalendarRows calendars,
            Planner planner,
            Tasks tasks,
            Trail trail,
            Clock clock,
            Locks locks,
            ApplicationEventPublisher events) {
        this.participants = participants;
        this.calendars = calendars;
        this.planner = planner;
        this.tasks = tasks;
        this.trail = trail;
        this.clock = clock;
        this.locks = locks;
        this.events = events;
    }

    @Bean
    static BackgroundLoop followingStudyPauses(LifeEvents events, Settings settings) {
        return new BackgroundLoop(
                "Following paused studies", settings, Duration.ofMinutes(1), events::followStudyPauses);
    }

    /** Ends the participant's schedule for good. Results from before now still count when they arrive. */
    public void withdraw(UUID participantId, String reason) {
        change(participantId, participant -> {
            become(participant, Status.WITHDRAWN, "withdrawn", reason);
            calendars.withdraw(participantId, clock.instant());
            tasks.closeAll(participantId, "The participant was withdrawn.");
        });
    }

    void pause(UUID participantId, String reason) {
        change(participantId, participant -> become(participant, Status.PAUSED, "paused", reason));
    }

    void resume(UUID participantId, String reason) {
        change(participantId, participant -> become(participant, Status.ACTIVE, "resumed", reason));
    }

    void changeZone(UUID participantId, ZoneId zone, String reason) {
        change(participantId, participant -> {
            if (zone.equals(participant.zone())) {
                throw Refusal.invalid("timezone", participant.code() + " is already in " + zone + ".");
            }
            participants.setZone(participantId, zone);
            trail.record(participant
                    .audit("participant.zone_changed", "Time zone changed for " + participant.code())
                    .change("timezone", participant.zone().getId(), zone.getId())
                    .reason(reason));
        });
    }

    /**
     * One transaction for each participant, so that a large study blocks nobody's upload. If a crash or an outage stops
     * it halfway, any node does the rest within a minute.
     */
    @EventListener(StudyStatusChanged.class)
    void followStudyPauses() {
        for (UUID id : calendars.outOfStepWithPause()) {
            try {
                participants.whileLocked(id, () -> planner.changed(id));
            } catch (RuntimeException failure) {
                Outage.passOn(failure);
                LOG.error("Participant {} could not follow their study's pause", id, failure);
            }
        }
    }

    static void requireNotWithdrawn(Participant participant) {
        if (participant.status() == Status.WITHDRAWN) {
            throw Refusal.conflict(participant.code() + " has been withdrawn.");
        }
    }

    private void change(UUID participantId, Consumer<Participant> change) {
        participants.whileLocked(participantId, () -> {
            // No lock takes away a participant's own right to withdraw.
            if (Actor.current().kind() != Actor.Kind.PARTICIPANT) {
                locks.requireOpen(participantId);
            }
            Participant participant = participants.get(participantId);
            requireNotWithdrawn(participant);
            change.accept(participant);
            planner.changed(participantId);
            events.publishEvent(new RecordChanged(participantId, null));
        });
    }

    private void become(Participant participant, Status status, String verb, String reason) {
        if (participant.status() == status) {
            throw Refusal.conflict(participant.code() + " is already " + Words.of(status) + ".");
        }
        participants.setStatus(participant.id(), status);
        trail.record(participant
                .audit("participant." + verb, participant.code() + " " + verb)
                .change("status", participant.status(), status)
                .reason(reason));
    }
}
