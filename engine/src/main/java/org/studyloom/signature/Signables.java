package org.studyloom.signature;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.consent.ConsentSignature;
import org.studyloom.consent.Consents;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Transactions;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;
import org.studyloom.session.Sessions;
import org.studyloom.study.Studies;

/** Finds records by type and id, and reads them as they now stand. It checks no permission. */
@Component
class Signables {
    private final Participants participants;
    private final Sessions sessions;
    private final Consents consents;
    private final Studies studies;
    private final ScheduleVersions schedules;
    private final ParticipantContent participantContent;
    private final ProtocolContent protocolContent;
    private final Transactions transactions;
    private final JdbcClient jdbc;

    Signables(
            Participants participants,
            Sessions sessions,
            Consents consents,
            Studies studies,
            ScheduleVersions schedules,
            ParticipantContent participantContent,
            ProtocolContent protocolContent,
            Transactions transactions,
            JdbcClient jdbc) {
        this.participants = participants;
        this.sessions = sessions;
        this.consents = consents;
        this.studies = studies;
        this.schedules = schedules;
        this.participantContent = participantContent;
        this.protocolContent = protocolContent;
        this.transactions = transactions;
        this.jdbc = jdbc;
    }

    Signable get(RecordType type, UUID id) {
        return switch (type) {
            case SESSION -> {
                ScoredSession scored = sessions.get(id);
                yield of(type, id, scored.session().participantId(), ParticipantContent.name(scored) + " of ");
            }
            case CASEBOOK -> of(type, id, id, "Casebook of ");
            case CONSENT -> {
                ConsentSignature consent = consents.get(id);
                yield of(type, id, consent.participantId(), "Consent to version " + consent.version() + " of ");
            }
            case PROTOCOL -> new Signable(type, id, studies.get(id).id(), null, "Protocol release");
        };
    }

    Signable of(SignatureRequest request) {
        return get(request.recordType(), request.recordId());
    }

    Content content(Signable record) {
        List<Content.Passage> passages = switch (record.type()) {
            case SESSION -> participantContent.session(record.id());
            case CASEBOOK -> participantContent.casebook(participants.get(record.id()));
            case CONSENT -> participantContent.consent(record.id());
            case PROTOCOL -> protocolContent.of(record.id());
        };
        return new Content(record.type(), record.id(), record.title(), passages);
    }

    /** Why it is too early to sign it, if it is. */
    Optional<String> obstacle(Signable record) {
        if (record.type() == RecordType.PROTOCOL
                && schedules.latest(record.id()).isEmpty()) {
            return Optional.of("There is nothing to sign until a schedule is published.");
        }
        if (record.type() == RecordType.SESSION) {
            Session session = sessions.get(record.id()).session();
            if (session.status() != Session.Status.COMPLETED) {
                return Optional.of("Only a completed session can be signed.");
            }
            if (session.isOutsideRecord()) {
                return Optional.of("This session arrived after a lock, and has not been accepted into the record.");
            }
        }
        return Optional.empty();
    }

    /** The visit that signing a session can lock. */
    @Nullable
    UUID windowOf(Signable record) {
        return record.type() == RecordType.SESSION
                ? sessions.get(record.id()).session().windowId()
                : null;
    }

    /** Runs the work in a transaction during which the record cannot change. */
    <T> T steady(Signable record, Supplier<T> work) {
        Participant participant = record.participant();
        if (participant != null) {
            return participants.locked(participant.id(), work);
        }
        return transactions.retrying(() -> {
            jdbc.sql("select 1 from study where id = ? for no key update")
                    .param(record.studyId())
                    .query()
                    .listOfRows();
            return work.get();
        });
    }

    private Signable of(RecordType type, UUID id, UUID participantId, String title) {
        Participant participant = participants.get(participantId);
        return new Signable(type, id, participant.studyId(), participant, title + participant.code());
    }
}
