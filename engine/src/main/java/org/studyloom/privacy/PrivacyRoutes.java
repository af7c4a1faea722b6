package org.studyloom.privacy;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.Attachment;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;

@RestController
class PrivacyRoutes {
    private final Participants participants;
    private final Erasures erasures;
    private final Retention retention;
    private final PersonalCopy copy;
    private final IdentityHistory history;
    private final Access access;
    private final Trail trail;

    record PrivacyView(Erasures.@Nullable Erasure erasure, boolean erasable) {}

    /** @param code the participant's, typed again */
    record ErasureOrder(String code, String reason) {}

    record RetentionChange(@Nullable Integer identityMonths, String reason) {}

    PrivacyRoutes(
            Participants participants,
            Erasures erasures,
            Retention retention,
            PersonalCopy copy,
            IdentityHistory history,
            Access access,
            Trail trail) {
        this.participants = participants;
        this.erasures = erasures;
        this.retention = retention;
        this.copy = copy;
        this.history = history;
        this.access = access;
        this.trail = trail;
    }

    @Requires(Permission.VIEW_PARTICIPANTS)
    @GetMapping("/api/participants/{id}/privacy")
    PrivacyView getPrivacy(@PathVariable UUID id) {
        Participant participant = participants.visible(id, Permission.VIEW_PARTICIPANTS);
        return new PrivacyView(erasures.of(id).orElse(null), erasures.isPossible(participant));
    }

    @Requires(Permission.VIEW_IDENTITIES)
    @GetMapping("/api/participants/{id}/contact-history")
    Page<IdentityHistory.ContactRevision> listContactHistory(@PathVariable UUID id, @ParameterObject PageRequest page) {
        Participant participant = participants.visible(id, Permission.VIEW_IDENTITIES);
        trail.record(participant.audit(
                "participant.contact_viewed", "Earlier contact details of " + participant.code() + " viewed"));
        return page.slice(history.ofContact(id));
    }

    @Requires(Permission.EXPORT_PARTICIPANT)
    @GetMapping("/api/participants/{id}/personal-data")
    void exportPersonalData(@PathVariable UUID id, HttpServletResponse response) throws IOException {
        Participant participant = participants.visible(id, Permission.EXPORT_PARTICIPANT);
        access.require(Permission.VIEW_IDENTITIES, participant.studyId(), participant.siteId());
        access.instruments(Permission.EXPORT, participant.studyId()).requireAll();
        trail.record(participant
                .audit("export.participant", "All data of " + participant.code() + " exported, with their identity")
                .subject("participant", id));
        copy.write(
                participant, Attachment.open(response, "application/zip", participant.code() + "-personal-data.zip"));
    }

    @Requires(Permission.ERASE_IDENTITY)
    @Affects(Part.ACCESS)
    @PostMapping("/api/participants/{id}/erasure")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void eraseIdentity(@PathVariable UUID id, @RequestBody ErasureOrder order) {
        Participant participant = participants.visible(id, Permission.ERASE_IDENTITY);
        if (!Refusal.requiredText("code", order.code(), 200).equalsIgnoreCase(participant.code())) {
            throw Refusal.invalid("code", "Type " + participant.code() + " to confirm whose identity is erased.");
        }
        erasures.erase(id, Refusal.requiredReason(order.reason()));
    }

    @Requires(Permission.ERASE_IDENTITY)
    @GetMapping("/api/studies/{studyId}/retention")
    Retention.RetentionView getRetention(@PathVariable UUID studyId) {
        access.require(Permission.ERASE_IDENTITY, studyId, null);
        return retention.of(studyId);
    }

    @Requires(Permission.ERASE_IDENTITY)
    @Affects(Part.ACCESS)
    @PutMapping("/api/studies/{studyId}/retention")
    Retention.RetentionView setRetention(@PathVariable UUID studyId, @RequestBody RetentionChange change) {
        access.require(Permission.ERASE_IDENTITY, studyId, null);
        retention.set(studyId, change.identityMonths(), Refusal.requiredReason(change.reason()));
        return retention.of(studyId);
    }
}
