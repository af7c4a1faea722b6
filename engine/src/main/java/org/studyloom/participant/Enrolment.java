package org.studyloom.participant;

import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.studyloom.access.Scope;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Transactions;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;

/** Enrols participants. Callers check permissions. */
@Service
public class Enrolment {
    private final Studies studies;
    private final Participants participants;
    private final Trail trail;
    private final ApplicationEventPublisher events;
    private final Transactions transactions;
    private final Clock clock;

    Enrolment(
            Studies studies,
            Participants participants,
            Trail trail,
            ApplicationEventPublisher events,
            Transactions transactions,
            Clock clock) {
        this.studies = studies;
        this.participants = participants;
        this.trail = trail;
        this.events = events;
        this.transactions = transactions;
        this.clock = clock;
    }

    public Participant enrol(UUID studyId, NewParticipant given) {
        return enrol(studyId, given, newSeed());
    }

    /** Refuses what {@link #enrol} would, other than a code that is taken, and stores nothing. */
    public void check(UUID studyId, NewParticipant given) {
        intake(new Scope(studyId, true, Set.of())).admit(given, 0);
    }

    /** With a chosen seed, for runs that must repeat exactly. */
    public Participant enrol(UUID studyId, NewParticipant given, long seed) {
        return enrol(intake(new Scope(studyId, true, Set.of())).admit(given, seed));
    }

    Intake intake(Scope scope) {
        List<Site> sites = studies.sites(scope.studyId()).stream()
                .filter(site -> scope.includes(site.id()))
                .toList();
        return new Intake(studies.get(scope.studyId()), sites, clock.instant());
    }

    Participant enrol(Intake.Candidate candidate) {
        Participant participant = candidate.participant();
        return transactions.retrying(() -> {
            if (!participants.insert(participant, candidate.contact())) {
                String message = codeTaken(participant.code());
                throw new Refusal(HttpStatus.CONFLICT, message, List.of(Finding.atPath("code", message)));
            }
            trail.record(candidate
                    .contact()
                    .noteIn(participant.audit("participant.enrolled", participant.code() + " enrolled"), Contact.NONE)
                    .subject("participant", participant.id())
                    .detail("arm", participant.arm())
                    .detail("language", participant.language())
                    .detail("timezone", participant.zone().getId())
                    .detail("enrolled_at", participant.enrolledAt().toString()));
            events.publishEvent(new ParticipantEnrolled(participant));
            return participant;
        });
    }

    static long newSeed() {
        return ByteBuffer.wrap(Secrets.randomBytes(Long.BYTES)).getLong();
    }

    static String codeTaken(String code) {
        return "Another participant in this study has the code \"" + code + "\".";
    }
}
