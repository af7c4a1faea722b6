package org.studyloom.participant;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;

@RestController
class ParticipantRoutes {
    private final Participants participants;
    private final Enrolment enrolment;
    private final Access access;

    record ParticipantView(
            UUID id,
            UUID studyId,
            UUID siteId,
            String code,
            @Nullable String arm,
            String language,
            String timezone,
            Participant.Status status,
            Instant enrolledAt) {

        static ParticipantView of(Participant participant) {
            return new ParticipantView(
                    participant.id(),
                    participant.studyId(),
                    participant.siteId(),
                    participant.code(),
                    participant.arm(),
                    participant.language(),
                    participant.zone().getId(),
                    participant.status(),
                    participant.enrolledAt());
        }
    }

    ParticipantRoutes(Participants participants, Enrolment enrolment, Access access) {
        this.participants = participants;
        this.enrolment = enrolment;
        this.access = access;
    }

    @Requires(Permission.ENROL)
    @PostMapping("/api/studies/{studyId}/participants")
    @ResponseStatus(HttpStatus.CREATED)
    ParticipantView enrol(@PathVariable UUID studyId, @RequestBody NewParticipant form) {
        Intake intake = enrolment.intake(access.scope(Permission.ENROL, studyId));
        return ParticipantView.of(participants.get(
                enrolment.enrol(intake.admit(form, Enrolment.newSeed())).id()));
    }

    @Requires(Permission.VIEW_PARTICIPANTS)
    @GetMapping("/api/participants/{id}")
    ParticipantView get(@PathVariable UUID id) {
        return ParticipantView.of(participants.visible(id, Permission.VIEW_PARTICIPANTS));
    }
}
