package org.studyloom.session;

import java.time.Instant;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.link.SignIn;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.MovableClock;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;

/** Takes a session's ending: scores it, tells the calendar, and puts the hash of its raw events in the trail. */
@Service
class Endings {
    private final SessionRows sessions;
    private final Scores scores;
    private final Participants participants;
    private final Calendar calendar;
    private final SessionCheck check;
    private final Trail trail;
    private final ApplicationEventPublisher news;
    private final MovableClock clock;
    private final Holds holds;

    /**
     * @param outcome {@code completed} unless given
     * @param finishedAt by the device's clock
     */
    record SessionEnding(
            Session.@Nullable Status outcome,
            Instant finishedAt,
            @Nullable DeviceClock clock) {}

    Endings(
            SessionRows sessions,
            Scores scores,
            Participants participants,
            Calendar calendar,
            SessionCheck check,
            Trail trail,
            ApplicationEventPublisher news,
            MovableClock clock,
            Holds holds) {
        this.sessions = sessions;
        this.scores = scores;
        this.participants = participants;
        this.calendar = calendar;
        this.check = check;
        this.trail = trail;
        this.news = news;
        this.clock = clock;
        this.holds = holds;
    }

    /** A session ends once, except that one given up on one device may still be completed on another. */
    void end(SignIn sender, UUID id, SessionEnding ending) {
        Session.Status outcome = Objects.requireNonNullElse(ending.outcome(), Session.Status.COMPLETED);
        if (outcome == Session.Status.IN_PROGRESS) {
            throw Refusal.invalid("outcome", "Expected one of completed, timed_out, interrupted.");
        }
        Instant deviceTime = DeviceClock.required("finished_at", ending.finishedAt());
        participants.whileLocked(sender.participantId(), () -> {
            Session before = sessions.own(id, sender.participantId());
            if (before.status() == Session.Status.COMPLETED
                    || (before.status() != Session.Status.IN_PROGRESS && outcome != Session.Status.COMPLETED)) {
                return;
            }
            DeviceClock.Corrected finished = DeviceClock.orTrusted(ending.clock())
                    .correct(deviceTime, before.startedAt(), clock.instant(), clock.offset());
            Set<SessionFlag> flags = EnumSet.noneOf(SessionFlag.class);
            if (finished.wrong()) {
                flags.add(SessionFlag.CLOCK_WRONG);
            }
            SessionFlag.ofSender(sender, finished.at()).ifPresent(flags::add);
            Hold.Completion completion = new Hold.Completion(deviceTime, finished.at(), flags);
            if (holds.guards(before)) {
                if (before.status() != Session.Status.IN_PROGRESS) {
                    holds.holdCompletion(before, completion);
                    return;
                }
                holds.holdSession(before);
            }
            conclude(participants.get(sender.participantId()), id, outcome, completion);
        });
    }

    /** Call it under the participant's lock. */
    void conclude(Participant participant, UUID id, Session.Status outcome, Hold.Completion completion) {
        sessions.end(id, outcome, completion.deviceFinishedAt(), completion.finishedAt(), clock.instant());
        Session session = sessions.own(id, participant.id());
        Scores.Scoring scoring = scores.score(session);
        Set<SessionFlag> flags = scoring.flags();
        flags.addAll(completion.flags());
        boolean counts = outcome == Session.Status.COMPLETED && offer(session, completion.finishedAt(), flags);
        sessions.judge(id, counts, flags);

        String verb = outcome == Session.Status.COMPLETED ? " completed " : " did not finish ";
        announce(
                session,
                scoring,
                participant
                        .audit("session." + Words.of(outcome), participant.code() + verb + session.describe())
                        .by(participant.actor())
                        .detail("finished_at", completion.finishedAt())
                        .detail("counts", counts));
        if (counts) {
            offerAgain(participant);
        }
    }

    /** Call it under the participant's lock, after events have been added to a session that had ended. */
    void rescore(Participant participant, UUID id) {
        sessions.flag(id, SessionFlag.LATE_EVENTS);
        Session session = sessions.own(id, participant.id());
        Scores.Scoring scoring = scores.score(session);
        sessions.judge(id, session.counts(), scoring.flags());
        announce(
                session,
                scoring,
                participant.audit(
                        "session.rescored",
                        "More data from " + participant.code() + " arrived for " + session.describe()));
    }

    /** A session may arrive before the one that dates or unlocks its window. Each that counts gives those a new chance. */
    void offerAgain(Participant participant) {
        for (Session session : sessions.notOffered(participant.id())) {
            if (holds.guards(session)) {
                continue;
            }
            Set<SessionFlag> flags = session.flagsWithout(SessionFlag.NOT_OFFERED);
            boolean counts = offer(session, Objects.requireNonNull(session.finishedAt()), flags);
            sessions.judge(session.id(), counts, flags);
            if (!flags.equals(session.flags())) {
                trail.record(participant
                        .audit(
                                "session.judged_again",
                                "An earlier visit of " + participant.code() + " arrived after " + session.describe())
                        .subject("session", session.id())
                        .change("counts", false, counts)
                        .change("flags", session.flags(), flags));
                news.publishEvent(new SessionScored(participant.id(), session.windowId(), session.id()));
            }
        }
    }

    /** Says whether the calendar counts the session, and adds the flag that explains it if not. */
    boolean offer(Session session, Instant finishedAt, Set<SessionFlag> flags) {
        UUID windowId = session.windowId();
        if (windowId == null || flags.stream().anyMatch(SessionFlag::disqualifies)) {
            return false;
        }
        CalendarWindow window = calendar.window(windowId);
        boolean late = window.closesAt() != null && !finishedAt.isBefore(window.closesAt());
        boolean duplicate = window.finishedAt() != null && !window.persistent();
        // Completing a window may decide a gateway at once, and that reads the scores of the sessions that count.
        sessions.judge(session.id(), !late && !duplicate, flags);
        if (calendar.finished(windowId, session.startedAt(), finishedAt)) {
            return true;
        }
        flags.add(duplicate ? SessionFlag.DUPLICATE : late ? SessionFlag.LATE : SessionFlag.NOT_OFFERED);
        return false;
    }

    void announce(Session session, Scores.Scoring scoring, AuditEntry entry) {
        trail.record(check.attest(entry, session.id())
                .subject("session", session.id())
                .detail("events_sha256", scoring.eventsSha256())
                .detail("scores", scoring.measured())
                .detail("flags", scoring.flags()));
        news.publishEvent(new SessionScored(session.participantId(), session.windowId(), session.id()));
    }
}
