package org.studyloom.session;

import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.springframework.stereotype.Service;
import org.studyloom.calendar.Calendar;
import org.studyloom.lock.Locks;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Refusal;

/** What staff decide about held data. Neither decision removes anything. Callers check the permission. */
@Service
class HoldReviews {
    private final Holds holds;
    private final Locks locks;
    private final SessionRows sessions;
    private final EventUploads uploads;
    private final Endings endings;
    private final Counting counting;
    private final Calendar calendar;
    private final Participants participants;

    HoldReviews(
            Holds holds,
            Locks locks,
            SessionRows sessions,
            EventUploads uploads,
            Endings endings,
            Counting counting,
            Calendar calendar,
            Participants participants) {
        this.holds = holds;
        this.locks = locks;
        this.sessions = sessions;
        this.uploads = uploads;
        this.endings = endings;
        this.counting = counting;
        this.calendar = calendar;
        this.participants = participants;
    }

    /** Treats the data as if there had been no lock. That changes the record, so it must be unlocked first. */
    void accept(UUID id, String reason) {
        decide(id, (participant, hold) -> {
            locks.requireOpen(participant.id(), hold.windowId(), null);
            holds.decide(hold, Hold.HoldStatus.ACCEPTED, reason);
            if (hold.kind() == Hold.HoldKind.SESSION) {
                release(participant, session(hold), reason);
            }
            holds.uploads(id).forEach(upload -> deliver(participant, hold, upload));
        });
    }

    void setAside(UUID id, String reason) {
        decide(id, (participant, hold) -> {
            holds.decide(hold, Hold.HoldStatus.SET_ASIDE, reason);
            if (hold.kind() == Hold.HoldKind.SESSION) {
                Set<SessionFlag> flags = session(hold).flagsWithout(SessionFlag.HELD);
                flags.add(SessionFlag.SET_ASIDE);
                sessions.judge(session(hold).id(), false, flags);
            }
        });
    }

    private void release(Participant participant, Session session, String reason) {
        Set<SessionFlag> flags = session.flagsWithout(SessionFlag.HELD);
        UUID windowId = session.windowId();
        if (windowId != null && flags.stream().noneMatch(SessionFlag::disqualifies)) {
            calendar.started(windowId, session.startedAt());
        }
        boolean counts = session.status() == Session.Status.COMPLETED
                && endings.offer(session, Objects.requireNonNull(session.finishedAt()), flags);
        counting.rejudge(participant, session, counts, flags, "accepted", reason);
        if (counts) {
            endings.offerAgain(participant);
        }
    }

    private void deliver(Participant participant, Hold hold, Hold.Upload upload) {
        if (upload.declinedAt() != null) {
            calendar.declined(Objects.requireNonNull(hold.windowId()), upload.declinedAt());
        } else if (upload.completion() == null) {
            uploads.append(
                    participant.id(),
                    session(hold).id(),
                    upload.events().stream().map(Hold.Event::asSent).toList());
        } else if (session(hold).status() != Session.Status.COMPLETED) {
            endings.conclude(participant, session(hold).id(), Session.Status.COMPLETED, upload.completion());
        }
    }

    private Session session(Hold hold) {
        return sessions.own(Objects.requireNonNull(hold.sessionId()), hold.participantId());
    }

    private void decide(UUID id, BiConsumer<Participant, Hold> decision) {
        UUID participantId = holds.get(id).participantId();
        participants.whileLocked(participantId, () -> {
            Hold hold = holds.get(id);
            if (hold.status() != Hold.HoldStatus.WAITING) {
                throw Refusal.conflict(hold.decidedBy() + " has already decided about this data.");
            }
            decision.accept(participants.get(participantId), hold);
        });
    }
}
