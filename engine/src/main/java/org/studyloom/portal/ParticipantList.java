package org.studyloom.portal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.access.Scope;
import org.studyloom.participant.Participant;
import org.studyloom.participant.ParticipantFilter;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Conditions;
import org.studyloom.platform.Direction;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Sql;
import org.studyloom.schedule.Adherence;

/** A study's participants, each with how far they have come. */
@Repository
class ParticipantList {
    private static final String THEIRS = " from visit_window w where w.participant_id = p.id and ";
    private static final String WITH_COUNTS = """
            select p.*, site.name as site_name, a.compliant as completed, a.noncompliant as missed, a.unknown as open,
                   a.last_completed_at
            from participant p join site on site.id = p.site_id join participant_adherence a on a.participant_id = p.id
            """;

    private final JdbcClient jdbc;

    enum Sort {
        CODE("p.code"),
        STATUS("p.status"),
        SITE("p.site_name"),
        ARM("p.arm"),
        ENROLLED("p.enrolled_at"),
        ADHERENCE("p.completed::float8 / nullif(p.completed + p.missed + p.open, 0)"),
        LAST_COMPLETED("p.last_completed_at");

        private final String sql;

        Sort(String sql) {
            this.sql = sql;
        }
    }

    /** The open window that closes first, or else the next to open. */
    record NextWindow(String name, Instant opensAt, Instant closesAt, boolean open) {}

    record Row(
            UUID id,
            UUID studyId,
            UUID siteId,
            String code,
            @Nullable String arm,
            String language,
            String timezone,
            Participant.Status status,
            Instant enrolledAt,
            Adherence adherence,
            @Nullable Instant lastCompletedAt,
            @Nullable NextWindow nextWindow) {}

    ParticipantList(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The page is cut first, so that only its own participants' windows are read. */
    Page<Row> page(Scope scope, ParticipantFilter filter, Sort sort, Direction direction, PageRequest page) {
        Conditions where = filter.within(scope);
        String order = " order by " + direction.of(sort.sql) + ", p.code ";
        List<Row> rows = jdbc.sql("select p.*, next.* from (select * from (" + WITH_COUNTS + ") p"
                        + " where" + where.sql() + order + "limit :limit offset :offset) p"
                        + " left join lateral (select w.name, w.opens_at, w.closes_at, " + WindowGroup.OPEN.sql()
                        + " as is_open"
                        + THEIRS + "not w.persistent and (" + WindowGroup.OPEN.sql() + " or " + WindowGroup.AHEAD + ")"
                        + " order by case when " + WindowGroup.OPEN.sql()
                        + " then w.closes_at end, w.opens_at limit 1) next on true"
                        + order)
                .params(where.parameters())
                .param("limit", page.limit())
                .param("offset", page.offset())
                .query(ParticipantList::read)
                .list();
        long total = jdbc.sql("select count(*) from participant p where" + where.sql())
                .params(where.parameters())
                .query(Long.class)
                .single();
        return page.of(rows, total);
    }

    private static Row read(ResultSet row, int number) throws SQLException {
        Participant participant = Participants.read(row, number);
        Instant opensAt = Sql.instantOrNull(row, "opens_at");
        return new Row(
                participant.id(),
                participant.studyId(),
                participant.siteId(),
                participant.code(),
                participant.arm(),
                participant.language(),
                participant.zone().getId(),
                participant.status(),
                participant.enrolledAt(),
                WindowGroup.adherence(row),
                Sql.instantOrNull(row, "last_completed_at"),
                opensAt == null
                        ? null
                        : new NextWindow(
                                row.getString("name"),
                                opensAt,
                                Sql.instant(row, "closes_at"),
                                row.getBoolean("is_open")));
    }
}
