package org.studyloom.portal;

import io.swagger.v3.oas.annotations.Parameter;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.web.bind.annotation.BindParam;
import org.studyloom.access.Scope;
import org.studyloom.participant.ParticipantFilter;
import org.studyloom.platform.Conditions;
import org.studyloom.platform.Direction;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Sql;
import org.studyloom.schedule.WindowState;

/** The windows of all of a study's participants, in the states that their processes stored. */
@Repository
class WindowList {
    static final String FROM = " from participant p join visit_window w on w.participant_id = p.id ";

    private final JdbcClient jdbc;
    private final Clock clock;

    /**
     * @param versionId the schedule version that the participant follows
     * @param participant text that the participant's code contains
     * @param show those that have opened, if it is left out
     * @param counted whether adherence counts them
     * @param from the first day of opening, in the participant's zone
     * @param to the last such day
     */
    record Filter(
            @BindParam("site_id") @Parameter(name = "site_id") @Nullable
            UUID site,

            @BindParam("participant_id") @Parameter(name = "participant_id") @Nullable
            UUID participantId,

            @BindParam("version_id") @Parameter(name = "version_id") @Nullable
            UUID versionId,

            @Nullable String participant,
            @Nullable String arm,

            @BindParam("has_arm") @Parameter(name = "has_arm") @Nullable
            Boolean hasArm,

            @Nullable String visit,
            @Nullable WindowGroup show,
            @Nullable Boolean counted,

            @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
            LocalDate from,

            @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
            LocalDate to) {}

    enum Sort {
        PARTICIPANT("p.code"),
        VISIT("w.name"),
        OPENS("w.opens_at"),
        CLOSES("w.closes_at");

        private final String sql;

        Sort(String sql) {
            this.sql = sql;
        }
    }

    record Row(
            UUID id,
            UUID participantId,
            String participantCode,
            UUID siteId,
            String eventCode,
            String name,
            Instant opensAt,
            Instant closesAt,
            String timezone,
            WindowState state,
            boolean overdue,
            boolean counted,
            @Nullable Instant finishedAt) {}

    WindowList(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    Page<Row> page(Scope scope, Filter filter, Sort sort, Direction direction, PageRequest page) {
        Conditions where = conditions(scope, filter);
        List<Row> rows = jdbc.sql("select w.id, w.participant_id, p.code, p.site_id, w.event_code, w.name, w.opens_at,"
                        + " w.closes_at, w.timezone, w.state, w.finished_at, " + WindowGroup.OVERDUE.sql()
                        + " as overdue, "
                        + WindowGroup.COUNTED + " as counted" + FROM + "where" + where.sql()
                        + "order by " + direction.of(sort.sql)
                        + ", p.code, w.opens_at, w.id limit :limit offset :offset")
                .params(where.parameters())
                .param("limit", page.limit())
                .param("offset", page.offset())
                .query(WindowList::read)
                .list();
        long total = jdbc.sql("select count(*)" + FROM + "where" + where.sql())
                .params(where.parameters())
                .query(Long.class)
                .single();
        return page.of(rows, total);
    }

    /** Gives the ids of one participant's windows that match, all as of this instant. */
    Function<UUID, Set<UUID>> idsByParticipant(Scope scope, Filter filter) {
        Conditions where = conditions(scope, filter);
        return participantId -> Set.copyOf(jdbc.sql("select w.id" + FROM + "where p.id = :whose and" + where.sql())
                .params(where.parameters())
                .param("whose", participantId)
                .query((row, number) -> Sql.id(row, "id"))
                .list());
    }

    private Conditions conditions(Scope scope, Filter filter) {
        Conditions where = new Conditions(scope.narrowedTo(filter.site()).sql("p"))
                .and(Objects.requireNonNullElse(filter.show(), WindowGroup.OFFERED)
                        .sql())
                .with("now", clock.instant())
                .and("p.id = :participant_id", "participant_id", filter.participantId())
                .and("strpos(lower(p.code), lower(:participant)) > 0", "participant", filter.participant())
                .and("p.arm = :arm", "arm", filter.arm())
                .and("(p.arm is not null) = :has_arm", "has_arm", filter.hasArm())
                .and(ParticipantFilter.FOLLOWS_VERSION, "version_id", filter.versionId())
                .and("w.event_code = :visit", "visit", filter.visit())
                .and("w.opens_on >= :from", "from", filter.from())
                .and("w.opens_on <= :to", "to", filter.to());
        if (filter.counted() != null) {
            where.and((filter.counted() ? "(" : "not (") + WindowGroup.COUNTED + ")");
        }
        return where;
    }

    private static Row read(ResultSet row, int number) throws SQLException {
        return new Row(
                Sql.id(row, "id"),
                Sql.id(row, "participant_id"),
                row.getString("code"),
                Sql.id(row, "site_id"),
                row.getString("event_code"),
                row.getString("name"),
                Sql.instant(row, "opens_at"),
                Sql.instant(row, "closes_at"),
                row.getString("timezone"),
                Sql.word(row, "state", WindowState.class),
                row.getBoolean("overdue"),
                row.getBoolean("counted"),
                Sql.instantOrNull(row, "finished_at"));
    }
}
