package org.studyloom.consent;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.lock.Locks;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.participant.RecordChanged;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;

/** Participants' signatures: taking them, and saying what they cover. */
@Service
public class Consents {
    /** A device's corrected clock may put a session a little before the signature that let it start. */
    private static final Duration CLOCK_SLACK = Duration.ofMinutes(2);

    private static final int MAX_NAME_LENGTH = 200;

    private final JdbcClient jdbc;
    private final ConsentForms forms;
    private final Participants participants;
    private final Secrets secrets;
    private final Trail trail;
    private final Clock clock;
    private final Locks locks;
    private final ApplicationEventPublisher events;

    public enum Cover {
        /** The version in force was signed, or the study required none. */
        COVERED,
        EARLIER_VERSION,
        NONE
    }

    Consents(
            JdbcClient jdbc,
            ConsentForms forms,
            Participants participants,
            Secrets secrets,
            Trail trail,
            Clock clock,
            Locks locks,
            ApplicationEventPublisher events) {
        this.jdbc = jdbc;
        this.forms = forms;
        this.participants = participants;
        this.secrets = secrets;
        this.trail = trail;
        this.clock = clock;
        this.locks = locks;
        this.events = events;
    }

    public Optional<ConsentOffer> offer(Participant participant) {
        return forms.latest(participant.studyId()).map(form -> ConsentOffer.of(form, standing(participant.id())));
    }

    /** Whether something that the participant did at that time had their consent. */
    public Cover coverAt(Participant participant, Instant at) {
        return forms.requiredAt(participant.studyId(), at)
                .map(required -> of(participant.id()).stream()
                        .filter(signature -> !signature.signedAt().isAfter(at.plus(CLOCK_SLACK)))
                        .filter(signature -> signature.withdrawnAt() == null
                                || signature.withdrawnAt().isAfter(at))
                        .findFirst()
                        .map(signature -> signature.version() >= required ? Cover.COVERED : Cover.EARLIER_VERSION)
                        .orElse(Cover.NONE))
                .orElse(Cover.COVERED);
    }

    /** Signing the same version again gives the first signature, so that a lost reply does no harm. */
    ConsentSignature sign(
            UUID participantId, UUID formId, List<@Nullable Integer> answers, String typed, String language) {
        String name = Refusal.requiredText("name", typed, MAX_NAME_LENGTH);
        return participants.locked(participantId, () -> {
            Participant participant = participants.get(participantId);
            ConsentForm form = current(participant, formId);
            List<Finding> wrong = form.content().wrong(answers).stream()
                    .map(number -> Finding.atPath(
                            "answers[" + number + "]", "The answer to question " + (number + 1) + " is not right."))
                    .toList();
            if (!wrong.isEmpty()) {
                throw Refusal.invalid(wrong);
            }
            return store(participant, form, language, clock.instant(), name);
        });
    }

    /** Enters a signature that the participant gave on paper. */
    public ConsentSignature recordPaper(UUID participantId, UUID formId, LocalDate signedOn, String language) {
        return participants.locked(participantId, () -> {
            Participant participant = participants.get(participantId);
            locks.requireOpen(participantId);
            Instant signedAt = signedOn.atStartOfDay(participant.zone()).toInstant();
            if (signedAt.isAfter(clock.instant()) || signedAt.isBefore(Instant.EPOCH)) {
                throw Refusal.invalid("signed_on", "Give the date on the paper form. It cannot be in the future.");
            }
            return store(participant, current(participant, formId), language, signedAt, null);
        });
    }

    /** Notes who verified it, once they have signed for that. */
    public void verify(Participant participant, UUID signatureId, String verifier) {
        participants.whileLocked(participant.id(), () -> {
            locks.requireOpen(participant.id());
            ConsentSignature signature = get(signatureId);
            if (signature.verifiedAt() == null) {
                jdbc.sql("update consent_signature set verified_at = ?, verified_by = ? where id = ?")
                        .params(Sql.time(clock.instant()), verifier, signatureId)
                        .update();
                trail.record(participant
                        .audit(
                                "consent.verified",
                                "Consent of " + participant.code() + " to version " + signature.version() + " verified")
                        .subject("consent", signatureId));
                events.publishEvent(new RecordChanged(participant.id(), null));
            }
        });
    }

    /** The study's newest form, if that is the one named. */
    ConsentForm current(Participant participant, UUID formId) {
        return forms.latest(participant.studyId())
                .filter(form -> form.id().equals(formId))
                .orElseThrow(() -> Refusal.conflict("This is not the newest version of the consent form. Reload it."));
    }

    /** Newest version first. */
    public List<ConsentSignature> of(UUID participantId) {
        return jdbc.sql(ConsentSignature.SELECT
                        + "where s.participant_id = ? order by f.version desc, s.signed_at desc")
                .param(participantId)
                .query(ConsentSignature::read)
                .list();
    }

    Optional<ConsentSignature> standing(UUID participantId) {
        return of(participantId).stream()
                .filter(signature -> signature.withdrawnAt() == null)
                .findFirst();
    }

    public ConsentSignature get(UUID id) {
        return jdbc.sql(ConsentSignature.SELECT + "where s.id = ?")
                .param(id)
                .query(ConsentSignature::read)
                .optional()
                .orElseThrow(() -> Refusal.notFound("signature"));
    }

    String typedName(ConsentSignature signature) {
        if (signature.onPaper()) {
            throw Refusal.conflict("This consent was signed on paper, so there is no copy here.");
        }
        byte[] sealed = jdbc.sql("select name from consent_signature where id = ?")
                .param(signature.id())
                .query((row, number) -> row.getBytes("name"))
                .single();
        return secrets.decrypt(sealed, signature.id().toString());
    }

    private ConsentSignature store(
            Participant participant, ConsentForm form, String language, Instant at, @Nullable String name) {
        if (participant.status() == Participant.Status.WITHDRAWN) {
            throw Refusal.conflict(participant.code() + " has left the study.");
        }
        List<String> languages = form.content().languages();
        if (!languages.contains(Refusal.required("language", language))) {
            throw Refusal.invalid("language", "This form is written in " + String.join(", ", languages) + ".");
        }
        Optional<ConsentSignature> earlier = standing(participant.id());
        if (earlier.isPresent() && earlier.get().formId().equals(form.id())) {
            return earlier.get();
        }
        UUID id = UUID.randomUUID();
        jdbc.sql("insert into consent_signature values (?, ?, ?, ?, ?, ?, ?)")
                .params(
                        id,
                        participant.id(),
                        form.id(),
                        language,
                        Sql.time(at),
                        name == null ? null : secrets.encryptFor(participant.id(), name, id.toString()),
                        name == null ? Actor.current().name() : null)
                .update();
        String how = name == null ? " on paper" : "";
        trail.record(participant
                .audit(
                        "consent.signed",
                        participant.code() + " signed version " + form.version() + " of the consent form" + how)
                .subject("consent", id)
                .detail("form_sha256", form.sha256())
                .detail("language", language)
                .detail("signed_at", at));
        events.publishEvent(new RecordChanged(participant.id(), null));
        return get(id);
    }
}
