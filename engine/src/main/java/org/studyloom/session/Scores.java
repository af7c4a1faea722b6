package org.studyloom.session;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Instant;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.Battery;
import org.studyloom.platform.Json;
import org.studyloom.platform.Sql;

/** The scores of record, which the server derives from a session's stored trials. */
@Service
public class Scores implements ScoreLookup {
    static final TypeReference<List<InstrumentScores>> INSTRUMENTS = new TypeReference<>() {};

    private final JdbcClient jdbc;
    private final SessionEvents events;
    private final Batteries batteries;
    private final Replays replays;
    private final EnteredAnswers entered;
    private final Clock clock;

    /** @param flags the session's flags, with those that follow from its events brought up to date */
    record Scoring(String eventsSha256, List<InstrumentScores> instruments, Set<SessionFlag> flags) {
        /** Instrument key and score name, such as {@code dsst.correct}, to value. */
        Map<String, Double> measured() {
            return Scores.measured(instruments);
        }
    }

    /** One of the times that a session was scored. */
    public record Revision(Instant scoredAt, List<InstrumentScores> instruments) {}

    Scores(
            JdbcClient jdbc,
            SessionEvents events,
            Batteries batteries,
            Replays replays,
            EnteredAnswers entered,
            Clock clock) {
        this.jdbc = jdbc;
        this.events = events;
        this.batteries = batteries;
        this.replays = replays;
        this.entered = entered;
        this.clock = clock;
    }

    /**
     * Visit code, then instrument key, then score name, of the sessions that count. A visit that repeats has the scores
     * of its latest session. A score that could not be measured is absent.
     */
    @Override
    public Map<String, Map<String, Map<String, Double>>> byVisit(UUID participantId) {
        Map<String, Map<String, Map<String, Double>>> visits = new LinkedHashMap<>();
        jdbc.sql("""
                select distinct on (s.visit_code) s.visit_code, c.instruments
                from session s join session_scoring c on (c.session_id, c.revision) = (s.id, s.revision)
                where s.participant_id = ? and s.counts
                order by s.visit_code, s.finished_at desc, s.ending_received_at desc
                """).param(participantId).query(row -> {
            visits.put(row.getString("visit_code"), byInstrument(Json.read(row.getString("instruments"), INSTRUMENTS)));
        });
        return visits;
    }

    /** Instrument key, then score name, of one session, whether or not it counts. */
    @Override
    public Map<String, Map<String, Double>> of(UUID sessionId) {
        return jdbc.sql("select instruments from session_scoring where session_id = ? order by revision desc limit 1")
                .param(sessionId)
                .query((row, number) -> byInstrument(Json.read(row.getString("instruments"), INSTRUMENTS)))
                .optional()
                .orElse(Map.of());
    }

    /** Oldest first, ending with the session's own. */
    public List<Revision> revisions(Session session) {
        return jdbc.sql("select * from session_scoring where session_id = ? and revision <= ? order by revision")
                .params(session.id(), session.revision())
                .query((row, number) -> new Revision(
                        Sql.instant(row, "scored_at"), Json.read(row.getString("instruments"), INSTRUMENTS)))
                .list();
    }

    /** Stores a new revision of the session's scores. Earlier ones stay. */
    Scoring score(Session session) {
        Transcript transcript = new Transcript(session);
        events.forEach(session.id(), transcript);
        UUID versionId = session.batteryVersionId();
        Battery battery =
                versionId == null ? null : batteries.version(versionId).battery();
        Map<String, JsonNode> answers = entered.of(session.id());
        List<InstrumentScores> instruments = battery == null
                ? List.of()
                : battery.instruments().stream()
                        .map(step -> Entries.overlay(step, transcript.score(step), answers.get(step.key())))
                        .toList();
        Set<SessionFlag> flags = EnumSet.noneOf(SessionFlag.class);
        flags.addAll(session.flags());
        flags.removeIf(SessionFlag::isFromEvents);
        flags.addAll(transcript.flags());
        instruments.forEach(instrument -> flags.addAll(instrument.flags()));

        String sha256 = transcript.sha256();
        jdbc.sql("""
                with next as (update session set revision = revision + 1 where id = ? returning id, revision)
                insert into session_scoring select id, revision, ?, ?, ?::json, ?::jsonb from next
                """)
                .params(
                        session.id(),
                        Sql.time(clock.instant()),
                        sha256,
                        Json.write(instruments),
                        Json.write(measured(instruments)))
                .update();
        if (battery != null && !replays.store(session, battery, transcript)) {
            flags.add(SessionFlag.REPLAY_MISMATCH);
        }
        return new Scoring(sha256, instruments, flags);
    }

    static Map<String, Double> measured(List<InstrumentScores> instruments) {
        Map<String, Double> flat = new LinkedHashMap<>();
        byInstrument(instruments)
                .forEach((key, scores) -> scores.forEach((name, value) -> flat.put(key + "." + name, value)));
        return flat;
    }

    private static Map<String, Map<String, Double>> byInstrument(List<InstrumentScores> instruments) {
        Map<String, Map<String, Double>> byKey = new LinkedHashMap<>();
        for (InstrumentScores instrument : instruments) {
            for (InstrumentScores.Value score : instrument.scores()) {
                if (score.value() != null) {
                    byKey.computeIfAbsent(instrument.key(), key -> new LinkedHashMap<>())
                            .put(score.name(), score.value());
                }
            }
        }
        return byKey;
    }
}
