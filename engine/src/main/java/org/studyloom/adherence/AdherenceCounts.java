package org.studyloom.adherence;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.access.Scope;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Sql;
import org.studyloom.schedule.Adherence;

/** Reads the counts of window states that the database keeps, since a study's windows are too many to go through. */
@Repository
class AdherenceCounts {
    private static final String SUMS =
            " sum(compliant) as compliant, sum(noncompliant) as noncompliant, sum(unknown) as unknown ";

    private final JdbcClient jdbc;

    /** @param arm null for those in no arm */
    record Cell(UUID siteId, @Nullable String arm, LocalDate week, Adherence adherence) {}

    record DayAdherence(LocalDate date, Adherence adherence) {}

    record ParticipantAdherence(
            UUID participantId,
            String code,
            UUID siteId,
            @Nullable String arm,
            Participant.Status status,
            Adherence adherence,
            boolean belowThreshold) {}

    AdherenceCounts(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** By site, arm and the Monday of the week of opening. */
    List<Cell> cells(Scope scope) {
        return jdbc.sql("select site_id, arm, week," + SUMS + "from adherence_count c where" + scope.sql("c")
                        + "group by 1, 2, 3 having sum(compliant + noncompliant + unknown) > 0")
                .query((row, number) -> new Cell(
                        Sql.id(row, "site_id"),
                        row.getString("arm"),
                        row.getObject("week", LocalDate.class),
                        adherence(row)))
                .list();
    }

    List<DayAdherence> days(UUID participantId) {
        return jdbc.sql("""
                        select opens_on as day, count(*) filter (where kind = 'compliant') as compliant,
                               count(*) filter (where kind = 'noncompliant') as noncompliant,
                               count(*) filter (where kind = 'unknown') as unknown
                        from visit_window, adherence_kind(required, persistent, state) kind
                        where participant_id = ? and kind is not null group by 1 order by 1
                        """)
                .param(participantId)
                .query((row, number) -> new DayAdherence(row.getObject("day", LocalDate.class), adherence(row)))
                .list();
    }

    /** Lowest first; those who were offered nothing come last. */
    Page<ParticipantAdherence> participants(Scope scope, int threshold, boolean belowOnly, PageRequest page) {
        String chosen = " from participant_adherence a where" + scope.sql("a")
                + (belowOnly ? "and noncompliant > 0 and percent < :threshold " : "");
        String order = " order by a.percent, a.code ";
        List<ParticipantAdherence> items = jdbc.sql("select a.*, p.arm, p.status from (select *" + chosen + order
                        + "limit :limit offset :offset) a join participant p on p.id = a.participant_id" + order)
                .param("threshold", threshold)
                .param("limit", page.limit())
                .param("offset", page.offset())
                .query((row, number) -> {
                    Adherence adherence = adherence(row);
                    return new ParticipantAdherence(
                            Sql.id(row, "participant_id"),
                            row.getString("code"),
                            Sql.id(row, "site_id"),
                            row.getString("arm"),
                            Sql.word(row, "status", Participant.Status.class),
                            adherence,
                            adherence.isBelow(threshold));
                })
                .list();
        // That table has a row for everyone too, but this one changes less, so its index alone can be counted.
        String counted = belowOnly ? chosen : " from participant p where" + scope.sql("p");
        return page.of(
                items,
                jdbc.sql("select count(*)" + counted)
                        .param("threshold", threshold)
                        .query(Long.class)
                        .single());
    }

    /** By code. The active ones are those with a window open now. */
    Page<UUID> participantIds(Scope scope, boolean activeOnly, PageRequest page) {
        String from = " from participant p where" + scope.sql("p")
                + (activeOnly
                        ? "and exists (select from visit_window w where w.participant_id = p.id"
                                + " and w.state in ('unstarted', 'started')) "
                        : "");
        return page.of(
                jdbc.sql("select p.id" + from + "order by p.code limit ? offset ?")
                        .params(page.limit(), page.offset())
                        .query(UUID.class)
                        .list(),
                jdbc.sql("select count(*)" + from).query(Long.class).single());
    }

    private static Adherence adherence(ResultSet row) throws SQLException {
        return new Adherence(row.getLong("compliant"), row.getLong("noncompliant"), row.getLong("unknown"));
    }
}
