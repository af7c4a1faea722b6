package org.studyloom.redcap;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.studyloom.access.Scope;
import org.studyloom.delivery.Delivery;
import org.studyloom.delivery.Outbox;
import org.studyloom.delivery.Parcel;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;
import org.studyloom.session.SessionFilter;
import org.studyloom.session.SessionScored;
import org.studyloom.session.Sessions;
import org.studyloom.signature.RecordSigned;
import org.studyloom.signature.RecordType;
import org.studyloom.signature.Signatures;

/** Decides when a session is queued for REDCap. The record itself is put together at each attempt. */
@Service
class Pushes {
    private final MappingRows mappings;
    private final ConnectionRows connections;
    private final Placements placements;
    private final Participants participants;
    private final Sessions sessions;
    private final Signatures signatures;
    private final Outbox outbox;

    /** A delivery's subject: one session through one mapping. */
    record Push(UUID mappingId, UUID sessionId) {
        static Push of(Delivery delivery) {
            String subject = delivery.subject();
            int slash = subject.indexOf('/');
            return new Push(
                    UUID.fromString(subject.substring(0, slash)), UUID.fromString(subject.substring(slash + 1)));
        }

        String subject() {
            return mappingId + "/" + sessionId;
        }
    }

    Pushes(
            MappingRows mappings,
            ConnectionRows connections,
            Placements placements,
            Participants participants,
            Sessions sessions,
            Signatures signatures,
            Outbox outbox) {
        this.mappings = mappings;
        this.connections = connections;
        this.placements = placements;
        this.participants = participants;
        this.sessions = sessions;
        this.signatures = signatures;
        this.outbox = outbox;
    }

    /** Also sent after an amendment, and when staff change whether the session counts. */
    @EventListener
    void on(SessionScored news) {
        Participant participant = participants.get(news.participantId());
        for (StoredMapping mapping : mappings.in(participant.studyId())) {
            offer(mapping, participant, sessions.get(news.sessionId()));
        }
    }

    @EventListener
    void on(RecordSigned signed) {
        UUID participantId = signed.participantId();
        if (participantId == null || signed.recordType() == RecordType.CONSENT) {
            return;
        }
        Participant participant = participants.get(participantId);
        for (StoredMapping mapping : mappings.in(signed.studyId())) {
            if (!mapping.mapping().sendsAfterSignature()) {
                continue;
            }
            if (signed.recordType() == RecordType.SESSION) {
                offer(mapping, participant, sessions.get(signed.recordId()));
            } else {
                sessions.forEach(
                        everywhere(mapping),
                        SessionFilter.NONE.ofParticipant(participantId).counting(),
                        scored -> offer(mapping, participant, scored));
            }
        }
    }

    /**
     * Queues every session that the mapping covers, and gives their number. What REDCap already has is skipped. One
     * that was excluded while the mapping was switched off is queued too, so that its cells are emptied.
     */
    int sendAll(StoredMapping mapping) {
        AtomicInteger count = new AtomicInteger();
        sessions.forEach(everywhere(mapping), SessionFilter.NONE, scored -> {
            if (mapping.covers(scored) && offerLocked(mapping, scored)) {
                count.incrementAndGet();
            }
        });
        return count.get();
    }

    /** Queues one session, even if REDCap accepted the same record before. */
    boolean sendAgain(StoredMapping mapping, ScoredSession scored) {
        placements.doubt(scored.session().id(), mapping.id());
        return offerLocked(mapping, scored);
    }

    /** For a mapping that no longer waits for signatures. */
    void releaseAll(StoredMapping mapping) {
        connections.in(mapping.studyId()).forEach(connection -> outbox.release(connection.id(), mapping.id() + "/"));
    }

    boolean awaitsSignature(StoredMapping mapping, UUID sessionId) {
        return mapping.mapping().sendsAfterSignature() && !signatures.covers(sessionId);
    }

    /** Says whether anything was queued or held. The caller holds the participant's lock. */
    boolean offer(StoredMapping mapping, Participant participant, ScoredSession scored) {
        Optional<Connection> connection = connections.at(participant.siteId());
        if (!mapping.active() || !mapping.covers(scored) || connection.isEmpty()) {
            return false;
        }
        Session session = scored.session();
        Parcel parcel = Parcel.about(
                participant,
                RedcapDestination.KIND,
                connection.get().id(),
                new Push(mapping.id(), session.id()).subject(),
                Objects.toString(session.visitName(), "Session") + " ("
                        + mapping.mapping().mappingName() + ")");
        if (session.counts()) {
            return awaitsSignature(mapping, session.id()) ? outbox.hold(parcel) : outbox.queue(parcel);
        }
        outbox.release(parcel.targetId(), parcel.subject());
        return placements.holds(session.id(), mapping.id()) && outbox.queue(parcel);
    }

    private boolean offerLocked(StoredMapping mapping, ScoredSession scored) {
        UUID id = scored.session().participantId();
        return participants.locked(id, () -> offer(mapping, participants.get(id), scored));
    }

    private static Scope everywhere(StoredMapping mapping) {
        return new Scope(mapping.studyId(), true, Set.of());
    }
}
