package org.studyloom.session;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Something that a device delivered for a locked record.
 *
 * @param sessionId null for a decline
 * @param events how many are kept apart from the session
 * @param reason why staff decided as they did
 */
record Hold(
        UUID id,
        UUID participantId,
        @Nullable UUID windowId,
        @Nullable String visitName,
        @Nullable UUID sessionId,
        HoldKind kind,
        int events,
        Instant heldAt,
        HoldStatus status,
        @Nullable Instant decidedAt,
        @Nullable String decidedBy,
        @Nullable String reason) {

    enum HoldKind {
        /** A session that began or ended under the lock. It is stored and scored, and does not count. */
        SESSION,
        /** More events, or another ending, for a session that had ended. They are kept apart from it. */
        LATE_DATA,
        /** The participant declined a visit. */
        DECLINE
    }

    enum HoldStatus {
        WAITING,
        ACCEPTED,
        SET_ASIDE
    }

    /** One request's worth of what is kept apart. Exactly one of its three parts is given. */
    record Upload(
            List<Event> events,
            @Nullable Completion completion,
            @Nullable Instant declinedAt) {}

    /** A {@link SessionEvent} whose data stays text, so that it comes back byte for byte. */
    record Event(int part, int index, String type, @Nullable String step, Instant at, String data) {
        static Event of(SessionEvent event) {
            return new Event(event.part(), event.index(), event.type(), event.step(), event.at(), event.data());
        }

        SessionEvent asSent() {
            return new SessionEvent(part, index, type, step, at, data);
        }
    }

    /** @param flags those that follow from the device's clock and sign-in */
    record Completion(Instant deviceFinishedAt, Instant finishedAt, Set<SessionFlag> flags) {}

    String cause() {
        return "hold:" + id;
    }
}
