package org.studyloom.consent;

import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.ForParticipant;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.study.Studies;

/** Where staff publish the form and look after signatures, and where a signed copy is fetched. */
@RestController
class ConsentRoutes {
    private final ConsentForms forms;
    private final Consents consents;
    private final Withdrawals withdrawals;
    private final Participants participants;
    private final Studies studies;
    private final Access access;
    private final Trail trail;

    /** @param current null while the study has no form */
    record ParticipantConsent(
            ConsentOffer.@Nullable Form current,
            List<ConsentSignature> signatures,
            List<Withdrawals.ConsentWithdrawal> withdrawals) {}

    record PaperSignature(UUID formId, LocalDate signedOn, String language) {}

    ConsentRoutes(
            ConsentForms forms,
            Consents consents,
            Withdrawals withdrawals,
            Participants participants,
            Studies studies,
            Access access,
            Trail trail) {
        this.forms = forms;
        this.consents = consents;
        this.withdrawals = withdrawals;
        this.participants = participants;
        this.studies = studies;
        this.access = access;
        this.trail = trail;
    }

    @Requires(Permission.VIEW_STUDY)
    @GetMapping("/api/studies/{studyId}/consent-forms")
    Page<ConsentForm> consentForms(@PathVariable UUID studyId, @ParameterObject PageRequest page) {
        return page.slice(forms.all(studyId));
    }

    @Requires(Permission.DESIGN)
    @PostMapping("/api/studies/{studyId}/consent-forms")
    @ResponseStatus(HttpStatus.CREATED)
    ConsentForm publish(@PathVariable UUID studyId, @RequestBody ConsentText text) {
        return forms.publish(studyId, text);
    }

    @Requires(Permission.VIEW_PARTICIPANTS)
    @GetMapping("/api/participants/{id}/consents")
    ParticipantConsent participantConsent(@PathVariable UUID id) {
        Participant participant = participants.visible(id, Permission.VIEW_PARTICIPANTS);
        boolean identities = access.allows(Permission.VIEW_IDENTITIES, participant.studyId(), participant.siteId());
        return new ParticipantConsent(
                consents.offer(participant).map(ConsentOffer::form).orElse(null),
                consents.of(id),
                withdrawals.of(id, identities));
    }

    @Requires(Permission.MANAGE_PARTICIPANTS)
    @PostMapping("/api/participants/{id}/paper-consents")
    ConsentSignature recordPaper(@PathVariable UUID id, @RequestBody PaperSignature form) {
        participants.visible(id, Permission.MANAGE_PARTICIPANTS);
        return consents.recordPaper(
                id,
                Refusal.required("form_id", form.formId()),
                Refusal.required("signed_on", form.signedOn()),
                form.language());
    }

    /** It bears the signer's name, so staff need the right to see identities, and the trail says who fetched it. */
    @ForParticipant
    @Requires(Permission.VIEW_IDENTITIES)
    @GetMapping("/api/consents/{id}/copy")
    ResponseEntity<byte[]> copy(@PathVariable UUID id) {
        ConsentSignature signature = consents.get(id);
        Participant participant = participants.visible(signature.participantId(), Permission.VIEW_IDENTITIES);
        byte[] pdf = new ConsentCopy(forms.get(signature.formId()), signature, participant)
                .pdf(studies.get(participant.studyId()).name(), consents.typedName(signature));
        trail.record(participant
                .audit("consent.copy_fetched", "The signed consent form of " + participant.code() + " was downloaded")
                .subject("consent", id));
        String name = "consent-v" + signature.version() + ".pdf";
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_PDF)
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        ContentDisposition.attachment().filename(name).build().toString())
                .body(pdf);
    }
}
