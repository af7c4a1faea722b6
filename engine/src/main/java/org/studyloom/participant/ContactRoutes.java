package org.studyloom.participant;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;
import org.studyloom.study.Studies;

/** Shows and changes what identifies a participant. The trail says who looked and which fields changed, not to what. */
@RestController
class ContactRoutes {
    private final Participants participants;
    private final Studies studies;
    private final Trail trail;
    private final Transactions transactions;
    private final Clock clock;

    /** Replaces all three contact details, so one that is left out is cleared. A language left out stays. */
    record ContactChange(
            @Nullable String email,
            @Nullable String phone,
            @Nullable LocalDate dateOfBirth,
            @Nullable String language,
            String reason) {}

    ContactRoutes(Participants participants, Studies studies, Trail trail, Transactions transactions, Clock clock) {
        this.participants = participants;
        this.studies = studies;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
    }

    @Requires(Permission.VIEW_IDENTITIES)
    @GetMapping("/api/participants/{id}/contact")
    Contact get(@PathVariable UUID id) {
        Participant participant = participants.visible(id, Permission.VIEW_IDENTITIES);
        transactions.run(() -> trail.record(participant.audit(
                "participant.contact_viewed", "Contact details of " + participant.code() + " viewed")));
        return participants.contact(id);
    }

    @Requires(Permission.MANAGE_PARTICIPANTS)
    @PutMapping("/api/participants/{id}/contact")
    Contact change(@PathVariable UUID id, @RequestBody ContactChange form) {
        return participants.locked(id, () -> {
            Participant participant = participants.visible(id, Permission.MANAGE_PARTICIPANTS);
            Fields fields = new Fields(null);
            Contact after = fields.contact(
                    new Contact(form.email(), form.phone(), form.dateOfBirth()),
                    LocalDate.ofInstant(clock.instant(), participant.zone()));
            String language = Objects.requireNonNullElse(form.language(), participant.language());
            if (!studies.get(participant.studyId()).languages().contains(language)) {
                fields.fault("language", "This study has no language \"" + language + "\".");
            }
            fields.refuseIfFaulty();
            trail.record(participant
                    .audit("participant.contact_changed", "Contact details of " + participant.code() + " changed")
                    .detail("fields", changed(participants.contact(id), after))
                    .change("language", participant.language(), language)
                    .reason(Refusal.requiredReason(form.reason())));
            participants.setContact(id, after);
            participants.setLanguage(id, language);
            return after;
        });
    }

    private static String changed(Contact before, Contact after) {
        return Stream.of(
                        Objects.equals(before.email(), after.email()) ? "" : "email",
                        Objects.equals(before.phone(), after.phone()) ? "" : "phone",
                        Objects.equals(before.dateOfBirth(), after.dateOfBirth()) ? "" : "date of birth")
                .filter(field -> !field.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
