package org.studyloom.session;

import java.io.ByteArrayOutputStream;
import java.util.UUID;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.UserFile;

/** Where staff rule on sessions: which count, and what becomes of data that was held. */
@RestController
@Requires(Permission.ENTER_DATA)
class RulingRoutes {
    private final Holds holds;
    private final HoldReviews reviews;
    private final Counting counting;
    private final Sessions sessions;
    private final Participants participants;
    private final Access access;
    private final Trail trail;

    record Ruling(String reason) {
        String checked() {
            return Refusal.requiredReason(reason);
        }
    }

    RulingRoutes(
            Holds holds,
            HoldReviews reviews,
            Counting counting,
            Sessions sessions,
            Participants participants,
            Access access,
            Trail trail) {
        this.holds = holds;
        this.reviews = reviews;
        this.counting = counting;
        this.sessions = sessions;
        this.participants = participants;
        this.access = access;
        this.trail = trail;
    }

    @PostMapping("/api/sessions/{id}/exclude")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void excludeSession(@PathVariable UUID id, @RequestBody Ruling ruling) {
        counting.exclude(owner(id), id, ruling.checked());
    }

    @PostMapping("/api/sessions/{id}/choose")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void chooseSession(@PathVariable UUID id, @RequestBody Ruling ruling) {
        counting.choose(owner(id), id, ruling.checked());
    }

    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/participants/{id}/holds")
    Page<Hold> listHolds(@PathVariable UUID id, @ParameterObject PageRequest page) {
        return page.slice(
                holds.of(participants.visible(id, Permission.VIEW_DATA).id()));
    }

    /** The events that are kept apart, as JSON Lines like a session's raw file. */
    @Requires(Permission.VIEW_DATA)
    @GetMapping("/api/holds/{id}/events")
    ResponseEntity<byte[]> heldEvents(@PathVariable UUID id) {
        Participant participant = participants.visible(holds.get(id).participantId(), Permission.VIEW_DATA);
        access.instruments(Permission.VIEW_DATA, participant.studyId()).requireAll();
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        holds.uploads(id).stream()
                .flatMap(upload -> upload.events().stream())
                .forEach(event -> lines.writeBytes(SessionEvents.line(event.asSent())));
        trail.record(participant
                .audit("session.downloaded", "Held data of " + participant.code() + " was downloaded")
                .subject("hold", id));
        return new UserFile("held-" + id + ".jsonl", lines.toByteArray()).download();
    }

    @PostMapping("/api/holds/{id}/accept")
    Hold acceptHold(@PathVariable UUID id, @RequestBody Ruling ruling) {
        participants.visible(holds.get(id).participantId(), Permission.ENTER_DATA);
        reviews.accept(id, ruling.checked());
        return holds.get(id);
    }

    @PostMapping("/api/holds/{id}/set-aside")
    Hold setHoldAside(@PathVariable UUID id, @RequestBody Ruling ruling) {
        participants.visible(holds.get(id).participantId(), Permission.ENTER_DATA);
        reviews.setAside(id, ruling.checked());
        return holds.get(id);
    }

    private UUID owner(UUID sessionId) {
        return participants
                .visible(sessions.get(sessionId).session().participantId(), Permission.ENTER_DATA)
                .id();
    }
}
