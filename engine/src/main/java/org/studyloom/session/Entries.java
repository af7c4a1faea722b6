package org.studyloom.session;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.consent.Consents;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.Battery;
import org.studyloom.instrument.Branch;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;
import org.studyloom.scoring.Run;
import org.studyloom.scoring.Scored;
import org.studyloom.scoring.Scorers;

/** Sessions for survey answers that come without the participant app. Call it under the participant's lock. */
@Service
public class Entries {
    /** Stands for the device of a session that had none. */
    public static final UUID NO_DEVICE = new UUID(0, 0);

    private final SessionRows sessions;
    private final Scores scores;
    private final Endings endings;
    private final EnteredAnswers entered;
    private final Batteries batteries;
    private final Calendar calendar;
    private final Consents consents;
    private final Clock clock;
    private final Holds holds;

    Entries(
            SessionRows sessions,
            Scores scores,
            Endings endings,
            EnteredAnswers entered,
            Batteries batteries,
            Calendar calendar,
            Consents consents,
            Clock clock,
            Holds holds) {
        this.sessions = sessions;
        this.scores = scores;
        this.endings = endings;
        this.entered = entered;
        this.batteries = batteries;
        this.calendar = calendar;
        this.consents = consents;
        this.clock = clock;
        this.holds = holds;
    }

    /**
     * A new session, which {@link #settle} must end in the same transaction.
     *
     * @param held its answers are for a locked record
     */
    public UUID open(Participant participant, CalendarWindow window, UUID batteryVersionId, Instant at, boolean held) {
        Set<SessionFlag> flags = EnumSet.noneOf(SessionFlag.class);
        Consents.Cover cover = consents.coverAt(participant, at);
        if (cover != Consents.Cover.COVERED) {
            flags.add(cover == Consents.Cover.NONE ? SessionFlag.NO_CONSENT : SessionFlag.EARLIER_CONSENT);
        }
        Session session = new Session(
                UUID.randomUUID(),
                participant.id(),
                window.id(),
                batteryVersionId,
                window.eventCode(),
                window.name(),
                0,
                participant.language(),
                NO_DEVICE,
                false,
                Json.MAPPER.createObjectNode().put("platform", "none"),
                at,
                at,
                clock.instant(),
                Session.Status.IN_PROGRESS,
                null,
                null,
                null,
                false,
                flags,
                0);
        sessions.insert(session);
        if (held) {
            holds.holdSession(session);
        } else if (flags.stream().noneMatch(SessionFlag::disqualifies)) {
            calendar.started(window.id(), at);
        }
        return session.id();
    }

    /**
     * Scores the session with the answers that are now in force. One without a device is completed as soon as every
     * required instrument has answers, and until then stands as interrupted.
     *
     * @param flag says how the answers came, unless the participant sent them
     */
    public void settle(Participant participant, UUID id, Instant answeredAt, @Nullable SessionFlag flag) {
        if (flag != null) {
            sessions.flag(id, flag);
        }
        Session before = sessions.own(id, participant.id());
        boolean open = before.deviceId().equals(NO_DEVICE) && before.status() != Session.Status.COMPLETED;
        boolean completes = open && isWhole(before);
        Instant finishedAt = Collections.max(
                List.of(answeredAt, Objects.requireNonNullElse(before.finishedAt(), before.startedAt())));
        if (open) {
            sessions.end(
                    id,
                    completes ? Session.Status.COMPLETED : Session.Status.INTERRUPTED,
                    finishedAt,
                    finishedAt,
                    clock.instant());
        }
        Session session = sessions.own(id, participant.id());
        Scores.Scoring scoring = scores.score(session);
        boolean counts = completes ? endings.offer(session, finishedAt, scoring.flags()) : session.counts();
        sessions.judge(id, counts, scoring.flags());
        String summary = "Survey answers of " + participant.code() + (completes ? " completed " : " were scored in ")
                + session.describe();
        endings.announce(
                session,
                scoring,
                participant
                        .audit(completes ? "session.completed" : "session.rescored", summary)
                        .detail("counts", counts));
    }

    private boolean isWhole(Session session) {
        Set<String> answered = entered.of(session.id()).keySet();
        Battery battery = batteries
                .version(Objects.requireNonNull(session.batteryVersionId()))
                .battery();
        Set<String> branched = battery.branches().stream().map(Branch::step).collect(Collectors.toSet());
        return battery.instruments().stream()
                .allMatch(step -> step.optional() || branched.contains(step.key()) || answered.contains(step.key()));
    }

    /** What the device's events gave, unless the step has answers that take their place. */
    static InstrumentScores overlay(InstrumentStep step, InstrumentScores fromEvents, @Nullable JsonNode envelope) {
        if (envelope == null) {
            return fromEvents;
        }
        Scored scored = Scorers.score(step, new Run("", 0, List.of(envelope), null));
        List<SessionFlag> flags = fromEvents.flags().stream()
                .filter(flag -> flag != SessionFlag.INVALID_ANSWERS && flag != SessionFlag.MISSING_TRIALS)
                .toList();
        return new InstrumentScores(
                step.key(),
                fromEvents.name(),
                InstrumentScores.Outcome.FINISHED,
                scored.scorer(),
                fromEvents.part(),
                fromEvents.attempts(),
                fromEvents.trials(),
                null,
                Transcript.values(step, scored),
                flags);
    }
}
