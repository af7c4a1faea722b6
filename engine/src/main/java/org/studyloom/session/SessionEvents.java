package org.studyloom.session;

import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Json;
import org.studyloom.platform.Sql;

/** The raw events of sessions. The table refuses every change, so they stay as the device sent them. */
@Component
public class SessionEvents {
    private static final int PAGE_EVENTS = 2000;

    /** An event with more data is left empty in its page and read by itself, which bounds a page's memory. */
    private static final int PAGED_BYTES = 2048;

    private static final String GIVEN = """
            unnest(:parts, :indexes, :types, :steps, :times, :data) with ordinality
                as given (part, index, type, step, at, data, position)
            """;

    private static final String INSERT = """
            insert into session_event
            select :session, part, index, type, nullif(step, ''), to_timestamp(at / 1000::float8), :now, data::json
            from\s""" + GIVEN;

    private final JdbcClient jdbc;

    /** @param conflicting those whose key is taken by a different event */
    record Insertion(int added, List<SessionEvent> conflicting) {}

    SessionEvents(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /**
     * The usual upload in one statement: new events of the first part, in a session of this participant that is in
     * progress. It stores all of them or, giving false, none. It locks only the session's row, which an ending changes
     * before it reads the events, so an ending either sees these or is seen here. Call it outside a transaction.
     */
    boolean insertIfAllNew(UUID participantId, UUID sessionId, List<SessionEvent> events, Instant now) {
        IntSummaryStatistics indexes =
                events.stream().mapToInt(SessionEvent::index).summaryStatistics();
        try {
            return 0
                    < jdbc.sql(INSERT + """
                                    where exists (
                                        select from session
                                        where id = :session and participant_id = :participant and status = 'in_progress'
                                        for no key update)
                                    and not exists (
                                        select from session_event
                                        where session_id = :session and part = 0 and index between :first and :last)
                                    """)
                            .params(columns(sessionId, events))
                            .param("participant", participantId)
                            .param("first", indexes.getMin())
                            .param("last", indexes.getMax())
                            .param("now", Sql.time(now))
                            .update();
        } catch (DuplicateKeyException | ConcurrencyFailureException repeatedOrRaced) {
            return false;
        }
    }

    /** One statement for the whole batch. Only when some of it was there already does a second compare the two. */
    Insertion insert(UUID sessionId, List<SessionEvent> events, Instant now) {
        Map<String, Object> columns = columns(sessionId, events);
        int added = jdbc.sql(INSERT + "on conflict do nothing")
                .params(columns)
                .param("now", Sql.time(now))
                .update();
        if (added == events.size()) {
            return new Insertion(added, List.of());
        }
        List<SessionEvent> conflicting = jdbc.sql("select position from " + GIVEN + """
                        join session_event e on (e.session_id, e.part, e.index) = (:session, given.part, given.index)
                        where (e.type, coalesce(e.step, ''), e.data::text) <> (given.type, given.step, given.data)
                        """)
                .params(columns)
                .query((row, number) -> events.get(row.getInt("position") - 1))
                .list();
        return new Insertion(added, conflicting);
    }

    Set<SessionEvent.Key> keys(UUID sessionId) {
        return jdbc.sql("select part, index from session_event where session_id = ?")
                .param(sessionId)
                .query((row, number) -> new SessionEvent.Key(row.getInt("part"), row.getInt("index")))
                .set();
    }

    /** In order. It reads a page at a time and holds no connection between pages, so the reader may be slow. */
    public void forEach(UUID sessionId, Consumer<SessionEvent> reader) {
        SessionEvent.Key after = new SessionEvent.Key(-1, -1);
        while (true) {
            List<SessionEvent> page = jdbc.sql("""
                            select part, index, type, step, device_at,
                                   case when octet_length(data::text) <= ? then data end as data
                            from session_event where session_id = ? and (part, index) > (?, ?) order by part, index limit ?
                            """)
                    .params(PAGED_BYTES, sessionId, after.part(), after.index(), PAGE_EVENTS)
                    .query(SessionEvents::read)
                    .list();
            page.forEach(event -> reader.accept(event.data().isEmpty() ? whole(sessionId, event.key()) : event));
            if (page.size() < PAGE_EVENTS) {
                return;
            }
            after = page.get(page.size() - 1).key();
        }
    }

    private SessionEvent whole(UUID sessionId, SessionEvent.Key key) {
        return jdbc.sql("select * from session_event where (session_id, part, index) = (?, ?, ?)")
                .params(sessionId, key.part(), key.index())
                .query(SessionEvents::read)
                .single();
    }

    /** The event as a line of the session's raw file. The hash in the trail is the hash of that file. */
    static byte[] line(SessionEvent event) {
        return (Json.write(event) + "\n").getBytes(StandardCharsets.UTF_8);
    }

    private static Map<String, Object> columns(UUID sessionId, List<SessionEvent> events) {
        return Map.of(
                "session", sessionId,
                "parts", events.stream().mapToInt(SessionEvent::part).toArray(),
                "indexes", events.stream().mapToInt(SessionEvent::index).toArray(),
                "types", events.stream().map(SessionEvent::type).toArray(String[]::new),
                "steps",
                        events.stream()
                                .map(event -> Objects.requireNonNullElse(event.step(), ""))
                                .toArray(String[]::new),
                "times",
                        events.stream()
                                .mapToLong(event -> event.at().toEpochMilli())
                                .toArray(),
                "data", events.stream().map(SessionEvent::data).toArray(String[]::new));
    }

    private static SessionEvent read(ResultSet row, int number) throws SQLException {
        return new SessionEvent(
                row.getInt("part"),
                row.getInt("index"),
                row.getString("type"),
                row.getString("step"),
                Sql.instant(row, "device_at"),
                Objects.requireNonNullElse(row.getString("data"), ""));
    }
}
