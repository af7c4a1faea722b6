package org.studyloom.review;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Scope;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;
import org.studyloom.session.Session;

/** The tables of queries, which conditions call {@code q}, and of their messages. Messages are encrypted. */
@Component
class QueryRows {
    private static final String FROM = """
             from data_query q join participant p on p.id = q.participant_id join session s on s.id = q.session_id
            where\s""";
    private static final String SELECT = "select q.*, p.study_id, p.site_id, p.code, s.window_id, s.visit_name" + FROM;

    private final JdbcClient jdbc;
    private final Secrets secrets;
    private final Clock clock;

    private record Sealed(String id, DataQuery.Move move, String author, Instant at, byte[] text) {}

    QueryRows(JdbcClient jdbc, Secrets secrets, Clock clock) {
        this.jdbc = jdbc;
        this.secrets = secrets;
        this.clock = clock;
    }

    DataQuery get(UUID id) {
        return jdbc.sql(SELECT + "q.id = ?")
                .param(id)
                .query(QueryRows::read)
                .optional()
                .orElseThrow(() -> Refusal.notFound("query"));
    }

    /** Those that wait come first. */
    Page<DataQuery> page(
            Scope scope,
            InstrumentScope instruments,
            @Nullable UUID participantId,
            DataQuery.@Nullable QueryStatus status,
            PageRequest page) {
        String condition = scope.sql("p") + "and" + instruments.sql("q.instrument")
                + (participantId == null ? "" : "and p.id = '" + participantId + "' ")
                + (status == null ? "" : "and q.status = '" + Words.of(status) + "' ");
        List<DataQuery> items = jdbc.sql(
                        SELECT + condition + "order by q.status = 'closed', q.changed_at desc, q.id limit ? offset ?")
                .params(page.limit(), page.offset())
                .query(QueryRows::read)
                .list();
        return page.of(
                items,
                jdbc.sql("select count(*)" + FROM + condition).query(Long.class).single());
    }

    /** False if the value has a query that is not closed. */
    boolean insert(
            UUID id, Session session, String instrument, DataQuery.Target target, String name, Values.Value value) {
        OffsetDateTime now = Sql.time(clock.instant());
        return 1
                == jdbc.sql(
                                "insert into data_query values (?, ?, ?, ?, ?, ?, ?, ?, 'open', ?, ?, ?) on conflict do nothing")
                        .params(
                                id,
                                session.participantId(),
                                session.id(),
                                instrument,
                                Words.of(target),
                                name,
                                value.label(),
                                value.text(),
                                now,
                                Actor.current().name(),
                                now)
                        .update();
    }

    void add(DataQuery query, DataQuery.Move move, String text) {
        UUID id = UUID.randomUUID();
        OffsetDateTime now = Sql.time(clock.instant());
        jdbc.sql("insert into query_message values (?, ?, ?, ?, ?, ?)")
                .params(
                        id,
                        query.id(),
                        Words.of(move),
                        Actor.current().name(),
                        now,
                        secrets.encryptFor(query.participantId(), text, id.toString()))
                .update();
        jdbc.sql("update data_query set status = ?, changed_at = ? where id = ?")
                .params(Words.of(move.leadsTo), now, query.id())
                .update();
    }

    List<DataQuery.QueryMessage> messages(UUID queryId) {
        return jdbc
                .sql("select * from query_message where query_id = ? order by position")
                .param(queryId)
                .query((row, number) -> new Sealed(
                        row.getString("id"),
                        Sql.word(row, "move", DataQuery.Move.class),
                        row.getString("author"),
                        Sql.instant(row, "at"),
                        row.getBytes("text")))
                .list()
                .stream()
                .map(row -> new DataQuery.QueryMessage(
                        row.move(), row.author(), row.at(), secrets.decrypt(row.text(), row.id())))
                .toList();
    }

    private static DataQuery read(ResultSet row, int number) throws SQLException {
        return new DataQuery(
                Sql.id(row, "id"),
                Sql.id(row, "study_id"),
                Sql.id(row, "site_id"),
                Sql.id(row, "participant_id"),
                row.getString("code"),
                Sql.id(row, "session_id"),
                Sql.idOrNull(row, "window_id"),
                row.getString("visit_name"),
                row.getString("instrument"),
                Sql.word(row, "target", DataQuery.Target.class),
                row.getString("name"),
                row.getString("label"),
                row.getString("value_then"),
                Sql.word(row, "status", DataQuery.QueryStatus.class),
                Sql.instant(row, "raised_at"),
                row.getString("raised_by"),
                Sql.instant(row, "changed_at"));
    }
}
