package org.studyloom.session;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.lock.Locks;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Refusal;

/**
 * Staff's say in which sessions count. A visit stays completed either way: the participant did it. Callers check the
 * permission.
 */
@Service
class Counting {
    private final SessionRows sessions;
    private final Locks locks;
    private final Calendar calendar;
    private final Participants participants;
    private final Trail trail;
    private final ApplicationEventPublisher news;

    Counting(
            SessionRows sessions,
            Locks locks,
            Calendar calendar,
            Participants participants,
            Trail trail,
            ApplicationEventPublisher news) {
        this.sessions = sessions;
        this.locks = locks;
        this.calendar = calendar;
        this.participants = participants;
        this.trail = trail;
        this.news = news;
    }

    void exclude(UUID participantId, UUID id, String reason) {
        change(participantId, id, (participant, session) -> {
            if (!session.counts()) {
                throw Refusal.conflict("This session does not count as it is.");
            }
            Set<SessionFlag> flags = session.flagsWithout();
            flags.add(SessionFlag.EXCLUDED);
            rejudge(participant, session, false, flags, "excluded", reason);
        });
    }

    /** Makes an excluded or duplicate session count, in place of the one that does. */
    void choose(UUID participantId, UUID id, String reason) {
        change(participantId, id, (participant, session) -> {
            Set<SessionFlag> flags = session.flagsWithout(SessionFlag.EXCLUDED, SessionFlag.DUPLICATE);
            if (flags.equals(session.flags()) || flags.stream().anyMatch(SessionFlag::disqualifies)) {
                throw Refusal.conflict("Only a session that was excluded, or is a duplicate, can be chosen.");
            }
            CalendarWindow window = calendar.window(Objects.requireNonNull(session.windowId()));
            Instant finishedAt = Objects.requireNonNull(session.finishedAt());
            boolean outside = (window.closesAt() != null && !finishedAt.isBefore(window.closesAt()))
                    || (window.opensAt() != null && finishedAt.isBefore(window.opensAt()));
            if (outside && !session.flags().contains(SessionFlag.EXCLUDED)) {
                throw Refusal.conflict("This session was finished outside its visit's window, so it cannot count.");
            }
            List<Session> displaced = window.persistent() ? List.of() : sessions.counting(window.id());
            // Before any news of the other, so that no listener finds the visit with two sessions or with none.
            sessions.judge(id, true, flags);
            for (Session other : displaced) {
                Set<SessionFlag> duplicate = other.flagsWithout();
                duplicate.add(SessionFlag.DUPLICATE);
                rejudge(participant, other, false, duplicate, "replaced", reason);
            }
            rejudge(participant, session, true, flags, "chosen", reason);
        });
    }

    void rejudge(
            Participant participant,
            Session session,
            boolean counts,
            Set<SessionFlag> flags,
            String verb,
            String reason) {
        sessions.judge(session.id(), counts, flags);
        trail.record(participant
                .audit("session." + verb, "For " + participant.code() + ", " + session.describe() + " was " + verb)
                .subject("session", session.id())
                .change("counts", session.counts(), counts)
                .change("flags", session.flags(), flags)
                .reason(reason));
        if (session.status() != Session.Status.IN_PROGRESS) {
            news.publishEvent(new SessionScored(participant.id(), session.windowId(), session.id()));
        }
    }

    private void change(UUID participantId, UUID id, BiConsumer<Participant, Session> change) {
        participants.whileLocked(participantId, () -> {
            Session session = sessions.own(id, participantId);
            locks.requireOpen(participantId, session.windowId(), null);
            change.accept(participants.get(participantId), session);
        });
    }
}
