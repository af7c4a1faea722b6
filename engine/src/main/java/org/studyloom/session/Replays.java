package org.studyloom.session;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.cat.TraceStep;
import org.studyloom.instrument.Battery;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Json;
import org.studyloom.scoring.Branching;

/** Keeps the traces and branch evaluations that belong to each scoring of a session. */
@Service
public class Replays {
    private final JdbcClient jdbc;
    private final Participants participants;

    Replays(JdbcClient jdbc, Participants participants) {
        this.jdbc = jdbc;
        this.participants = participants;
    }

    /** Call it once the scoring is stored. Says whether the device took the branches that the server does. */
    boolean store(Session session, Battery battery, Transcript transcript) {
        Age age = battery.readsAge() ? age(participants.get(session.participantId()), session.startedAt()) : null;
        Branching branching = new Branching(session.id(), age == null ? null : age.years(), transcript.scored());
        SessionReplay replay = SessionReplay.of(battery, branching, transcript.scored(), transcript.branches());
        if (!replay.tests().isEmpty() || !replay.branches().isEmpty()) {
            jdbc.sql("insert into session_replay select id, revision, ?::json from session where id = ?")
                    .params(Json.write(replay), session.id())
                    .update();
        }
        return replay.branches().stream().allMatch(SessionReplay.BranchEvaluation::agrees);
    }

    /** The items of the session's adaptive tests, by step key, as the server replayed them. */
    public Map<String, List<TraceStep>> traces(Session session) {
        return of(session).tests().stream()
                .collect(Collectors.toMap(SessionReplay.AdaptiveTrace::step, SessionReplay.AdaptiveTrace::steps));
    }

    SessionReplay of(Session session) {
        return jdbc.sql("select replay from session_replay where session_id = ? and revision = ?")
                .params(session.id(), session.revision())
                .query((row, number) -> Json.read(row.getString("replay"), SessionReplay.class))
                .optional()
                .orElse(new SessionReplay(List.of(), List.of()));
    }

    @Nullable
    Age age(Participant participant, Instant at) {
        return Age.of(participants.contact(participant.id()).dateOfBirth(), at, participant.zone());
    }
}
