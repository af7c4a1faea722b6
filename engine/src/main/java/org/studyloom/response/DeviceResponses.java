package org.studyloom.response;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.session.InstrumentScores;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;
import org.studyloom.session.SessionEvent;
import org.studyloom.session.SessionEvents;
import org.studyloom.session.SessionScored;
import org.studyloom.session.Sessions;
import org.studyloom.survey.Survey;

/** Makes responses of the surveys that were submitted in a session, once it has ended. */
@Component
class DeviceResponses {
    private static final String EDIT = "survey_answer";

    private final Sessions sessions;
    private final SessionEvents events;
    private final Batteries batteries;
    private final Participants participants;
    private final ResponseRows rows;
    private final Recording recording;

    DeviceResponses(
            Sessions sessions,
            SessionEvents events,
            Batteries batteries,
            Participants participants,
            ResponseRows rows,
            Recording recording) {
        this.sessions = sessions;
        this.events = events;
        this.batteries = batteries;
        this.participants = participants;
        this.rows = rows;
        this.recording = recording;
    }

    /** Before the listeners that read the answers. */
    @Order(0)
    @EventListener
    void on(SessionScored news) {
        ScoredSession scored = sessions.get(news.sessionId());
        for (InstrumentScores instrument : scored.instruments()) {
            Integer part = instrument.part();
            if (Responses.isSurvey(instrument)
                    && part != null
                    && instrument.trials() > 0
                    && rows.select("session_id = ? and step_key = ?", news.sessionId(), instrument.key())
                            .isEmpty()) {
                record(scored.session(), instrument.key(), part);
            }
        }
    }

    /** The envelope is the one that was scored. The edits before it come from every part of the session. */
    private void record(Session session, String key, int part) {
        UUID versionId = Objects.requireNonNull(session.batteryVersionId());
        InstrumentStep step =
                batteries.version(versionId).battery().instrument(key).orElseThrow();
        Survey survey = Survey.of(step.parameters());
        ItemHistory history = new ItemHistory(survey, Map.of());
        List<SessionEvent> last = new ArrayList<>();
        events.forEach(session.id(), event -> {
            if (key.equals(event.step()) && event.part() <= part && event.type().equals(EDIT)) {
                history.edit(event.tree(), corrected(session, event));
            } else if (key.equals(event.step())
                    && event.part() == part
                    && event.type().equals(SessionEvent.TRIAL)) {
                last.clear();
                last.add(event);
            }
        });
        SessionEvent trial = last.get(0);
        Participant participant = participants.get(session.participantId());
        Payload payload = new Payload(trial.data().getBytes(StandardCharsets.UTF_8), trial.tree(), List.of());
        recording.record(
                new Recording.Place(participant, session.windowId(), session.id(), versionId, step, survey),
                new Recording.Origin(
                        Response.Source.DEVICE, participant.actor(), corrected(session, trial), null, null),
                payload,
                payload.judgedBy(survey),
                history);
    }

    /** By the clock's error at the start, and never outside the session. */
    private static Instant corrected(Session session, SessionEvent event) {
        Instant at = event.at().plusMillis(session.clockOffsetMs());
        Instant end = Objects.requireNonNullElse(session.finishedAt(), at);
        return at.isBefore(session.startedAt()) ? session.startedAt() : at.isAfter(end) ? end : at;
    }
}
