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

/** Counts stored window states in SQL, since a study's windows are too many to load. */
@Repository
class AdherenceCounts {
    /** The condition of the index {@code visit_window_offered}. */
    private static final String OFFERED =
            " w.required and not w.persistent and w.state not in ('not_applicable', 'not_yet_available') ";

    private static final String COUNTS = """
             count(*) filter (where w.state = 'completed') as compliant,
             count(*) filter (where w.state in ('abandoned', 'ignored', 'declined')) as noncompliant,
             count(*) filter (where w.state in ('unstarted', 'started')) as unknown
            """;
    private static final String WINDOWS =
            " from participant p join visit_window w on w.participant_id = p.id and" + OFFERED;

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
        return jdbc.sql("select p.site_id, p.arm, date_trunc('week', w.opens_on::timestamp)::date as week," + COUNTS
                        + WINDOWS + "where" + scope.sql("p") + "group by 1, 2, 3")
                .query((row, number) -> new Cell(
                        Sql.id(row, "site_id"),
                        row.getString("arm"),
                        row.getObject("week", LocalDate.class),
                        adherence(row)))
                .list();
    }

    List<DayAdherence> days(UUID participantId) {
        return jdbc.sql("select w.opens_on as day," + COUNTS + WINDOWS + "where p.id = ? group by 1 order by 1")
                .param(participantId)
                .query((row, number) -> new DayAdherence(row.getObject("day", LocalDate.class), adherence(row)))
                .list();
    }

    /** Lowest first; those who were offered nothing come last. */
    Page<ParticipantAdherence> participants(Scope scope, int threshold, boolean belowOnly, PageRequest page) {
        String ranked = "with counts as (select p.id, p.code, p.site_id, p.arm, p.status," + COUNTS
                + " from participant p left join visit_window w on w.participant_id = p.id and" + OFFERED
                + "where" + scope.sql("p") + "group by p.id), ranked as (select *,"
                + " 100 * compliant / nullif(compliant + noncompliant + unknown, 0) as percent from counts) ";
        String chosen = " from ranked where not :belowOnly or (noncompliant > 0 and percent < :threshold) ";
        long[] total = {0};
        List<ParticipantAdherence> items = jdbc.sql(ranked + "select *, count(*) over () as total" + chosen
                        + "order by percent nulls last, code limit :limit offset :offset")
                .param("belowOnly", belowOnly)
                .param("threshold", threshold)
                .param("limit", page.limit())
                .param("offset", page.offset())
                .query((row, number) -> {
                    total[0] = row.getLong("total");
                    Adherence adherence = adherence(row);
                    return new ParticipantAdherence(
                            Sql.id(row, "id"),
                            row.getString("code"),
                            Sql.id(row, "site_id"),
                            row.getString("arm"),
                            Sql.word(row, "status", Participant.Status.class),
                            adherence,
                            adherence.isBelow(threshold));
                })
                .list();
        boolean pastTheEnd = items.isEmpty() && page.number() > 1;
        return page.of(
                items,
                pastTheEnd
                        ? participants(scope, threshold, belowOnly, new PageRequest(1, 1))
                                .total()
                        : total[0]);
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
