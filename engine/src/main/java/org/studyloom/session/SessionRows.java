package org.studyloom.session;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/** The {@code session} table. Every write happens under the participant's lock. */
@Component
class SessionRows {
    private final JdbcClient jdbc;

    SessionRows(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Optional<Session> find(UUID id) {
        return jdbc.sql("select * from session where id = ?")
                .param(id)
                .query(SessionRows::read)
                .optional();
    }

    /** Another participant's session is as unknown as one that does not exist. */
    Session own(UUID id, UUID participantId) {
        return find(id).filter(session -> session.participantId().equals(participantId))
                .orElseThrow(() -> Refusal.notFound("session"));
    }

    /** In the order of finishing. */
    List<Session> notOffered(UUID participantId) {
        return jdbc.sql("select * from session where participant_id = ? and ? = any (flags) order by finished_at")
                .params(participantId, Words.of(SessionFlag.NOT_OFFERED))
                .query(SessionRows::read)
                .list();
    }

    List<Session> counting(UUID windowId) {
        return jdbc.sql("select * from session where window_id = ? and counts")
                .param(windowId)
                .query(SessionRows::read)
                .list();
    }

    /** Whether this part of the session is this device's. The first to deliver some of it takes it. */
    boolean claimPart(UUID id, int part, UUID deviceId) {
        return deviceId.equals(
                jdbc.sql("""
                        insert into session_part values (?, ?, ?) on conflict (session_id, part)
                        do update set part = excluded.part returning device_id
                        """).params(id, part, deviceId).query(UUID.class).single());
    }

    /** False if the id is taken. */
    boolean insert(Session session) {
        return 1
                == jdbc.sql("""
                        insert into session (id, participant_id, window_id, battery_version_id, visit_code, visit_name, form,
                            language, device_id, supervised, device, device_started_at, started_at, received_at, status, flags,
                            timezone)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?::json, ?, ?, ?, ?, ?,
                            (select timezone from participant where id = ?))
                        on conflict do nothing
                        """)
                        .params(
                                session.id(),
                                session.participantId(),
                                session.windowId(),
                                session.batteryVersionId(),
                                session.visitCode(),
                                session.visitName(),
                                session.form(),
                                session.language(),
                                session.deviceId(),
                                session.supervised(),
                                Json.write(session.device()),
                                Sql.time(session.deviceStartedAt()),
                                Sql.time(session.startedAt()),
                                Sql.time(session.receivedAt()),
                                Words.of(session.status()),
                                words(session.flags()),
                                session.participantId())
                        .update();
    }

    void end(UUID id, Session.Status status, Instant deviceFinishedAt, Instant finishedAt, Instant receivedAt) {
        jdbc.sql(
                        "update session set status = ?, device_finished_at = ?, finished_at = ?, ending_received_at = ? where id = ?")
                .params(Words.of(status), Sql.time(deviceFinishedAt), Sql.time(finishedAt), Sql.time(receivedAt), id)
                .update();
    }

    void judge(UUID id, boolean counts, Set<SessionFlag> flags) {
        jdbc.sql("update session set counts = ?, flags = ? where id = ? and (counts, flags) <> (?, ?::text[])")
                .params(counts, words(flags), id, counts, words(flags))
                .update();
    }

    void flag(UUID id, SessionFlag flag) {
        jdbc.sql("update session set flags = array_append(flags, :flag) where id = :id and :flag <> all (flags)")
                .param("flag", Words.of(flag))
                .param("id", id)
                .update();
    }

    static Session read(ResultSet row, int number) throws SQLException {
        Set<SessionFlag> flags = EnumSet.noneOf(SessionFlag.class);
        for (String word : (String[]) row.getArray("flags").getArray()) {
            flags.add(Words.parse(SessionFlag.class, word));
        }
        return new Session(
                Sql.id(row, "id"),
                Sql.id(row, "participant_id"),
                Sql.idOrNull(row, "window_id"),
                Sql.idOrNull(row, "battery_version_id"),
                row.getString("visit_code"),
                row.getString("visit_name"),
                row.getInt("form"),
                row.getString("language"),
                Sql.id(row, "device_id"),
                row.getBoolean("supervised"),
                Json.read(row.getString("device"), JsonNode.class),
                Sql.instant(row, "device_started_at"),
                Sql.instant(row, "started_at"),
                Sql.instant(row, "received_at"),
                Sql.word(row, "status", Session.Status.class),
                Sql.instantOrNull(row, "device_finished_at"),
                Sql.instantOrNull(row, "finished_at"),
                Sql.instantOrNull(row, "ending_received_at"),
                row.getBoolean("counts"),
                flags,
                row.getInt("revision"));
    }

    private static String[] words(Set<SessionFlag> flags) {
        return flags.stream().map(Words::of).toArray(String[]::new);
    }
}
