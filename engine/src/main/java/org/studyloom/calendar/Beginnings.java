package org.studyloom.calendar;

import java.time.Clock;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.participant.EnrolmentRule;
import org.studyloom.participant.Participant;
import org.studyloom.participant.ParticipantEnrolled;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.versions.SchedulePublished;
import org.studyloom.schedule.versions.ScheduleVersion;
import org.studyloom.schedule.versions.ScheduleVersions;

/** Puts participants on the study's latest schedule: at enrolment, or when the study publishes its first. */
@Service
class Beginnings implements EnrolmentRule {
    private final Participants participants;
    private final ScheduleVersions versions;
    private final CalendarRows calendars;
    private final Planner planner;
    private final Trail trail;
    private final Clock clock;

    Beginnings(
            Participants participants,
            ScheduleVersions versions,
            CalendarRows calendars,
            Planner planner,
            Trail trail,
            Clock clock) {
        this.participants = participants;
        this.versions = versions;
        this.calendars = calendars;
        this.planner = planner;
        this.trail = trail;
        this.clock = clock;
    }

    @EventListener
    void on(ParticipantEnrolled enrolled) {
        Participant participant = enrolled.participant();
        Anchor enrolment = new Anchor(participant.enrolledAt(), participant.zone());
        calendars.setAnchor(participant.id(), Schedule.ENROLLMENT, enrolment, clock.instant(), null);
        versions.latest(participant.studyId()).ifPresent(version -> {
            requirePath(version, participant);
            begin(participant, version);
        });
    }

    @Override
    public Consumer<Participant> in(UUID studyId) {
        Optional<ScheduleVersion> latest = versions.latest(studyId);
        return participant -> latest.ifPresent(version -> requirePath(version, participant));
    }

    private static void requirePath(ScheduleVersion version, Participant participant) {
        Optional<String> obstacle = Standing.armObstacle(version.schedule(), participant);
        if (obstacle.isPresent()) {
            throw Refusal.invalid("arm", obstacle.get());
        }
    }

    /** Someone whose arm has no path stays without a schedule, and the amendment preview says why. */
    @EventListener
    void on(SchedulePublished published) {
        ScheduleVersion version = published.version();
        calendars
                .withoutSchedule(version.studyId())
                .forEach(id -> participants.whileLocked(id, () -> {
                    Participant participant = participants.get(id);
                    if (Standing.armObstacle(version.schedule(), participant).isEmpty()) {
                        begin(participant, version);
                    }
                }));
    }

    void begin(Participant participant, ScheduleVersion version) {
        calendars.follow(participant.id(), version.id());
        trail.record(participant
                .audit("schedule.started", participant.code() + " started on schedule version " + version.version())
                .subject("schedule_version", version.id()));
        planner.changed(participant.id());
    }
}
