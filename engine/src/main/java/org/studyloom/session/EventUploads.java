package org.studyloom.session;

import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.link.SignIn;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Json;

/** Takes batches of events. The receipt names each one that is safe here, and a device deletes only those. */
@Service
class EventUploads {
    private final SessionRows sessions;
    private final SessionEvents events;
    private final Leftovers leftovers;
    private final Endings endings;
    private final Participants participants;
    private final Clock clock;
    private final Holds holds;

    /** @param stored whether by this request or an earlier one */
    record EventReceipt(List<SessionEvent.Key> stored, List<KeptEvent> keptForReview) {}

    /** @param keptAs the hash under which staff find it */
    record KeptEvent(@Nullable Integer part, @Nullable Integer index, String cause, String keptAs) {}

    EventUploads(
            SessionRows sessions,
            SessionEvents events,
            Leftovers leftovers,
            Endings endings,
            Participants participants,
            Clock clock,
            Holds holds) {
        this.sessions = sessions;
        this.events = events;
        this.leftovers = leftovers;
        this.endings = endings;
        this.participants = participants;
        this.clock = clock;
        this.holds = holds;
    }

    EventReceipt append(UUID participantId, UUID sessionId, List<SessionEvent> batch) {
        return append(participantId, sessionId, new EventBatch(batch, List.of()));
    }

    /** Sets aside the events of a resumed part that another device has taken. */
    EventReceipt append(SignIn sender, UUID sessionId, EventBatch batch) {
        if (batch.events().stream().allMatch(event -> event.part() == 0)) {
            boolean stored = batch.unreadable().isEmpty()
                    && events.insertIfAllNew(sender.participantId(), sessionId, batch.events(), clock.instant());
            return stored
                    ? new EventReceipt(
                            batch.events().stream().map(SessionEvent::key).toList(), List.of())
                    : append(sender.participantId(), sessionId, batch);
        }
        return participants.locked(sender.participantId(), () -> {
            UUID id = sessions.own(sessionId, sender.participantId()).id();
            Map<Integer, Boolean> own = new HashMap<>(Map.of(0, true));
            EventBatch sorted = new EventBatch(new ArrayList<>(), new ArrayList<>(batch.unreadable()));
            for (SessionEvent event : batch.events()) {
                if (own.computeIfAbsent(event.part(), part -> sessions.claimPart(id, part, sender.deviceId()))) {
                    sorted.events().add(event);
                } else {
                    sorted.unreadable()
                            .add(new EventBatch.Unreadable(
                                    event.key(),
                                    "Another device resumed the session as this part.",
                                    Json.write(event)));
                }
            }
            return append(sender.participantId(), id, sorted);
        });
    }

    private EventReceipt append(UUID participantId, UUID sessionId, EventBatch batch) {
        return participants.locked(participantId, () -> {
            Session session = sessions.own(sessionId, participantId);
            SessionEvents.Insertion insertion =
                    events.insert(sessionId, withoutHeld(session, batch.events()), clock.instant());
            List<KeptEvent> kept = new ArrayList<>();
            for (SessionEvent event : insertion.conflicting()) {
                kept.add(keep(
                        session, event.key(), "Another event is stored under this part and index.", Json.write(event)));
            }
            batch.unreadable().forEach(entry -> kept.add(keep(session, entry.key(), entry.cause(), entry.json())));
            if (insertion.added() > 0 && session.status() != Session.Status.IN_PROGRESS) {
                endings.rescore(participants.get(participantId), sessionId);
            }
            Set<SessionEvent> conflicting = Set.copyOf(insertion.conflicting());
            List<SessionEvent.Key> stored = batch.events().stream()
                    .filter(event -> !conflicting.contains(event))
                    .map(SessionEvent::key)
                    .toList();
            return new EventReceipt(stored, kept);
        });
    }

    /** What would add to a locked session is held apart from it. It is as safe there, so the receipt names it too. */
    private List<SessionEvent> withoutHeld(Session session, List<SessionEvent> batch) {
        if (session.status() == Session.Status.IN_PROGRESS || !holds.guards(session)) {
            return batch;
        }
        Set<SessionEvent.Key> stored = events.keys(session.id());
        List<SessionEvent> fresh =
                batch.stream().filter(event -> !stored.contains(event.key())).toList();
        if (!fresh.isEmpty()) {
            holds.holdEvents(session, fresh);
        }
        return batch.stream().filter(event -> stored.contains(event.key())).toList();
    }

    /** Keeps a whole body that could not be read, and gives its hash. */
    String keepBody(UUID participantId, UUID sessionId, String cause, byte[] body) {
        return participants.locked(
                participantId,
                () -> leftovers.keep(
                        participants.get(participantId),
                        sessions.own(sessionId, participantId).id(),
                        cause,
                        body));
    }

    private KeptEvent keep(Session session, SessionEvent.@Nullable Key key, String cause, String json) {
        String sha256 = leftovers.keep(
                participants.get(session.participantId()), session.id(), cause, json.getBytes(StandardCharsets.UTF_8));
        return new KeptEvent(key == null ? null : key.part(), key == null ? null : key.index(), cause, sha256);
    }
}
