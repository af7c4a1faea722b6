package org.studyloom.review;

import java.time.Clock;
import java.time.LocalDate;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.lock.Lock;
import org.studyloom.lock.Locks;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.WindowState;
import org.studyloom.session.InstrumentScores;
import org.studyloom.session.Sessions;

/** Locks and unlocks records. Callers check the permission. */
@Service
public class Locking {
    private final Locks locks;
    private final Participants participants;
    private final Calendar calendar;
    private final Sessions sessions;
    private final Trail trail;
    private final Clock clock;

    Locking(Locks locks, Participants participants, Calendar calendar, Sessions sessions, Trail trail, Clock clock) {
        this.locks = locks;
        this.participants = participants;
        this.calendar = calendar;
        this.sessions = sessions;
        this.trail = trail;
        this.clock = clock;
    }

    /** Locking what is locked gives the lock that it has. */
    public Lock lock(
            UUID participantId, @Nullable UUID windowId, @Nullable String instrument, @Nullable String reason) {
        return participants.locked(
                participantId,
                () -> locks.on(participantId, windowId, instrument).orElseGet(() -> {
                    Participant participant = participants.get(participantId);
                    Lock lock = new Lock(
                            UUID.randomUUID(),
                            participantId,
                            windowId,
                            instrument,
                            title(participant, windowId, instrument),
                            clock.instant(),
                            Actor.current().name(),
                            reason,
                            null,
                            null,
                            null);
                    locks.add(lock);
                    trail.record(entry(participant, lock, "locked").reason(reason));
                    return lock;
                }));
    }

    /** A window that is still to come or open may yet move with an anchor or an amendment, so it cannot be locked. */
    public void requireOver(UUID windowId) {
        CalendarWindow window = calendar.window(windowId);
        if (window.state() != WindowState.COMPLETED && !window.state().isMissed()) {
            throw Refusal.conflict(window.name() + " is neither completed nor missed, so it cannot be locked.");
        }
    }

    void unlock(UUID participantId, @Nullable UUID windowId, @Nullable String instrument, String reason) {
        participants.whileLocked(participantId, () -> {
            Lock lock = locks.on(participantId, windowId, instrument)
                    .orElseThrow(() -> Refusal.conflict("There is no such lock in force."));
            locks.lift(lock.id(), clock.instant(), reason);
            trail.record(
                    entry(participants.get(participantId), lock, "unlocked").reason(reason));
        });
    }

    private String title(Participant participant, @Nullable UUID windowId, @Nullable String instrument) {
        if (windowId == null) {
            if (instrument != null) {
                throw Refusal.invalid("window_id", "Name the visit in which the instrument is to be locked.");
            }
            return "Everything of " + participant.code();
        }
        CalendarWindow window = calendar.window(windowId);
        if (!window.participantId().equals(participant.id())) {
            throw Refusal.notFound("window");
        }
        String visit = window.name() + " of " + participant.code();
        if (window.repeating() && window.opensAt() != null) {
            visit += " on " + LocalDate.ofInstant(window.opensAt(), participant.zone());
        }
        if (instrument == null) {
            requireOver(windowId);
            return visit;
        }
        String name = sessions.recordOf(participant.id()).stream()
                .filter(scored -> windowId.equals(scored.session().windowId()))
                .flatMap(scored -> scored.instruments().stream())
                .filter(scores -> scores.key().equals(instrument))
                .map(InstrumentScores::name)
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("instrument", "This visit has no session with that instrument."));
        return name + " in " + visit;
    }

    private static AuditEntry entry(Participant participant, Lock lock, String verb) {
        return participant
                .audit("record." + verb, lock.title() + " " + verb)
                .subject("lock", lock.id())
                .detail("window_id", lock.windowId())
                .detail("instrument", lock.instrument());
    }
}
