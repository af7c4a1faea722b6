package org.studyloom.session;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.access.Scope;
import org.studyloom.platform.Direction;
import org.studyloom.platform.Json;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;

/** Reads sessions with their scores. Lists take the caller's scope; a single session's site is the route's to check. */
@Service
public class Sessions {
    private static final int PAGE = 200;
    private static final String FROM = " from session s join participant p on p.id = s.participant_id ";
    private static final String SCORING = " left join session_scoring c on" + SessionFilter.IN_FORCE;
    private static final String SELECT = """
            select s.*, p.code as participant_code, p.arm, site.code as site_code, b.code as battery_code,
                   b.version as battery_version, b.sha256 as battery_sha256, c.events_sha256, c.instruments
            """ + FROM + """
            join site on site.id = p.site_id
            left join battery_version b on b.id = s.battery_version_id
            """ + SCORING + "where ";

    private final JdbcClient jdbc;

    Sessions(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public ScoredSession get(UUID id) {
        return jdbc.sql(SELECT + "s.id = ?")
                .param(id)
                .query(Sessions::read)
                .optional()
                .orElseThrow(() -> Refusal.notFound("session"));
    }

    /** The participant's sessions that have ended and are part of their record, oldest first. */
    public List<ScoredSession> recordOf(UUID participantId) {
        return jdbc
                .sql(SELECT + "p.id = ? and s.status <> 'in_progress' order by s.started_at, s.id")
                .param(participantId)
                .query(Sessions::read)
                .list()
                .stream()
                .filter(scored -> !scored.session().isOutsideRecord())
                .toList();
    }

    public long count(Scope scope, SessionFilter filter) {
        return count(filter.sql(scope), filter.parameters());
    }

    /** The battery versions that the matching sessions ran, oldest first. */
    public List<UUID> batteryVersions(Scope scope, SessionFilter filter) {
        return jdbc.sql("select id from battery_version where id in (select s.battery_version_id" + FROM + "where"
                        + filter.sql(scope) + ") order by published_at, code, version")
                .params(filter.parameters())
                .query((row, number) -> Sql.id(row, "id"))
                .list();
    }

    /** Oldest first. It holds no connection between pages, so the reader may be slow. */
    public void forEach(Scope scope, SessionFilter filter, Consumer<ScoredSession> reader) {
        Instant afterTime = Instant.EPOCH.minusSeconds(1);
        UUID afterId = new UUID(0, 0);
        List<ScoredSession> page;
        do {
            page = jdbc.sql(SELECT + filter.sql(scope)
                            + " and (s.started_at, s.id) > (:time, :id) order by s.started_at, s.id limit " + PAGE)
                    .params(filter.parameters())
                    .param("time", Sql.time(afterTime))
                    .param("id", afterId)
                    .query(Sessions::read)
                    .list();
            for (ScoredSession scored : page) {
                reader.accept(scored);
                afterTime = scored.session().startedAt();
                afterId = scored.session().id();
            }
        } while (page.size() == PAGE);
    }

    Page<ScoredSession> search(
            Scope scope, SessionFilter filter, SessionSort sort, Direction direction, PageRequest page) {
        if (sort == SessionSort.SCORE && filter.score() == null) {
            throw Refusal.invalid("score", "Name the score to sort by, such as dsst.correct.");
        }
        return page(filter.sql(scope), filter.parameters(), sort.sql(direction), page);
    }

    Page<ScoredSession> of(UUID participantId, boolean countingOnly, PageRequest page) {
        return page(
                "p.id = :id" + (countingOnly ? " and s.counts" : ""),
                Map.of("id", participantId),
                SessionSort.STARTED.sql(Direction.DESC),
                page);
    }

    /** The page is cut first, so that the scores of all other sessions stay out of the sort. */
    private Page<ScoredSession> page(String condition, Map<String, Object> parameters, String order, PageRequest page) {
        List<ScoredSession> items = jdbc.sql(SELECT + "s.id in (select s.id" + FROM + SCORING + "where " + condition
                        + order + "limit :limit offset :offset)" + order)
                .params(parameters)
                .param("limit", page.limit())
                .param("offset", page.offset())
                .query(Sessions::read)
                .list();
        return page.of(items, count(condition, parameters));
    }

    private long count(String condition, Map<String, Object> parameters) {
        return jdbc.sql("select count(*)" + FROM + "where " + condition)
                .params(parameters)
                .query(Long.class)
                .single();
    }

    private static ScoredSession read(ResultSet row, int number) throws SQLException {
        String instruments = row.getString("instruments");
        return new ScoredSession(
                SessionRows.read(row, number),
                row.getString("participant_code"),
                row.getString("site_code"),
                row.getString("arm"),
                row.getString("timezone"),
                row.getString("battery_code"),
                row.getObject("battery_version", Integer.class),
                row.getString("battery_sha256"),
                row.getString("events_sha256"),
                instruments == null ? List.of() : Json.read(instruments, Scores.INSTRUMENTS));
    }
}
