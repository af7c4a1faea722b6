package org.studyloom.portal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.access.Scope;
import org.studyloom.participant.Participant;
import org.studyloom.participant.ParticipantFilter;
import org.studyloom.platform.Conditions;
import org.studyloom.platform.Sql;
import org.studyloom.schedule.Adherence;
import org.studyloom.session.SessionFlag;

/** The counts that an overview is summed from, each by site, in one pass over its table. */
@Repository
class Tallies {
    private static final String SESSIONS = " from participant p join session s on s.participant_id = p.id ";

    private final JdbcClient jdbc;

    /** How many rows of a site have this value. */
    record Tally<T>(UUID siteId, T value, long count) {}

    record Enrolled(Participant.Status status, LocalDate on) {}

    /** @param day the visit's earliest, counted from its anchor */
    record VisitTally(UUID siteId, String eventCode, String name, int day, Adherence adherence) {}

    Tallies(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    List<Tally<Enrolled>> participants(Scope scope) {
        return tally(
                "p.status, " + ParticipantFilter.ENROLLED_ON + " as day",
                " from participant p ",
                new Conditions(scope.sql("p")),
                "2, 3",
                (row, number) -> new Enrolled(Sql.word(row, "status", Participant.Status.class), day(row)));
    }

    List<VisitTally> visits(Scope scope) {
        return jdbc.sql("""
                        select site_id, event_code, max(name) as name, min(day) as day, sum(completed) as completed,
                               sum(missed) as missed, sum(open) as open
                        from (select site_id, event_code, name, min(start_day) as day, sum(compliant) as completed,
                                     sum(noncompliant) as missed, sum(unknown) as open
                              from adherence_count c where %s group by 1, 2, 3) named
                        where completed + missed + open > 0 group by 1, 2
                        """.formatted(scope.sql("c")))
                .query((row, number) -> new VisitTally(
                        Sql.id(row, "site_id"),
                        row.getString("event_code"),
                        row.getString("name"),
                        row.getInt("day"),
                        WindowGroup.adherence(row)))
                .list();
    }

    List<Tally<WindowGroup>> windows(Scope scope, WindowGroup group, Instant now) {
        Conditions where = new Conditions(scope.sql("p")).and(group.sql()).with("now", now);
        return tally("true", WindowList.FROM, where, "2", (row, number) -> group);
    }

    /** By whether they are flagged. */
    List<Tally<Boolean>> sessions(Scope scope) {
        return tally(
                "cardinality(s.flags) > 0 as flagged",
                SESSIONS,
                new Conditions(scope.sql("p")),
                "2",
                (row, number) -> row.getBoolean("flagged"));
    }

    List<Tally<SessionFlag>> flags(Scope scope) {
        return tally(
                "flag",
                SESSIONS + ", unnest(s.flags) flag ",
                new Conditions(scope.sql("p")).and("cardinality(s.flags) > 0"),
                "2",
                (row, number) -> Sql.word(row, "flag", SessionFlag.class));
    }

    /** By the day of their start. Some may be from the day before, since no zone is a whole day from UTC. */
    List<Tally<LocalDate>> sessionsSince(Scope scope, LocalDate first) {
        Instant since = first.minusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant();
        return tally(
                "(s.started_at at time zone s.timezone)::date as day",
                SESSIONS,
                new Conditions(scope.sql("p")).and("s.started_at >= :since", "since", since),
                "2",
                (row, number) -> day(row));
    }

    List<Tally<Boolean>> failedSyncs(Scope scope) {
        return tally(
                "true",
                " from delivery p ",
                new Conditions(scope.sql("p")).and("p.status = 'failed'"),
                "2",
                (row, number) -> true);
    }

    private <T> List<Tally<T>> tally(String columns, String from, Conditions where, String groups, RowMapper<T> value) {
        return jdbc.sql("select p.site_id, " + columns + ", count(*)" + from + "where" + where.sql() + "group by 1, "
                        + groups)
                .params(where.parameters())
                .query((row, number) -> new Tally<>(
                        Sql.id(row, "site_id"),
                        Objects.requireNonNull(value.mapRow(row, number)),
                        row.getLong("count")))
                .list();
    }

    private static LocalDate day(ResultSet row) throws SQLException {
        return row.getObject("day", LocalDate.class);
    }
}
