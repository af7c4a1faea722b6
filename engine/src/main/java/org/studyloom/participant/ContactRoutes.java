package org.studyloom.participant;

import java.time.Clock;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.lock.Locks;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;
import org.studyloom.study.Studies;

/** Shows and changes what identifies a participant. The trail says who looked, and holds the values as digests. */
@RestController
class ContactRoutes {
    private final Participants participants;
    private final Studies studies;
    private final Trail trail;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final Clock clock;
    private final Locks locks;

    /** A field that is left out or null stays as it is, and an empty one is cleared. */
    record ContactChange(
            @Nullable String email,
            @Nullable String phone,
            @Nullable String dateOfBirth,
            @Nullable String language,
            String reason) {

        Contact over(Contact before) {
            return new Contact(
                    email == null ? before.email() : email,
                    phone == null ? before.phone() : phone,
                    dateOfBirth == null ? before.dateOfBirth() : date(dateOfBirth));
        }

        private static @Nullable LocalDate date(String text) {
            try {
                return text.isBlank() ? null : LocalDate.parse(text);
            } catch (DateTimeException notADate) {
                throw Refusal.invalid("date_of_birth", "Give a date such as 1961-03-14.");
            }
        }
    }

    ContactRoutes(
            Participants participants,
            Studies studies,
            Trail trail,
            Transactions transactions,
            ApplicationEventPublisher events,
            Clock clock,
            Locks locks) {
        this.participants = participants;
        this.studies = studies;
        this.trail = trail;
        this.transactions = transactions;
        this.events = events;
        this.clock = clock;
        this.locks = locks;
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
            locks.requireOpen(id);
            Contact before = participants.contact(id);
            Fields fields = new Fields(null);
            Contact after = fields.contact(form.over(before), LocalDate.ofInstant(clock.instant(), participant.zone()));
            String language = Objects.requireNonNullElse(form.language(), participant.language());
            if (!studies.get(participant.studyId()).languages().contains(language)) {
                fields.fault("language", "This study has no language \"" + language + "\".");
            }
            fields.refuseIfFaulty();
            AuditEntry entry = participant.audit(
                    "participant.contact_changed", "Contact details of " + participant.code() + " changed");
            trail.record(after.noteIn(entry, before)
                    .detail("fields", changed(before, after))
                    .change("language", participant.language(), language)
                    .reason(Refusal.requiredReason(form.reason())));
            if (!after.equals(before)) {
                participants.replaceContact(id, after);
            }
            if (replaced(before.email(), after.email()) || replaced(before.phone(), after.phone())) {
                events.publishEvent(new AddressReplaced(participant));
            }
            participants.setLanguage(id, language);
            return after;
        });
    }

    /** The same change, as a patch of the participant. */
    @Requires(Permission.MANAGE_PARTICIPANTS)
    @PatchMapping("/api/participants/{id}")
    Contact patchParticipant(@PathVariable UUID id, @RequestBody ContactChange form) {
        return change(id, form);
    }

    private static boolean replaced(@Nullable String before, @Nullable String after) {
        return before != null && !before.equalsIgnoreCase(after);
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
