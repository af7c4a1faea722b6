package org.studyloom.task;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.access.Role;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;
import org.studyloom.task.StaffTask.TaskStatus;

/** Reads and updates the {@code staff_task} table, which conditions call {@code t}. */
@Repository
class TaskRows {
    private static final String SELECT = """
            select t.*, s.name as site_name, p.code as participant_code, a.name as assignee_name
            from staff_task t left join site s on s.id = t.site_id
            left join participant p on p.id = t.participant_id left join account a on a.id = t.assignee_id
            """;

    private final JdbcClient jdbc;

    TaskRows(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    StaffTask get(UUID id) {
        return where("t.id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("task"));
    }

    /** Takes the participant's lock before the task's, the order in which timers and uploads take them. */
    StaffTask lock(UUID id) {
        jdbc.sql("""
                        select 1 from participant
                        where id = (select participant_id from staff_task where id = ?) for no key update
                        """).param(id).query().listOfRows();
        jdbc.sql("select 1 from staff_task where id = ? for no key update")
                .param(id)
                .query()
                .listOfRows();
        return get(id);
    }

    List<StaffTask> where(String condition, Object... parameters) {
        return jdbc.sql(SELECT + "where " + condition)
                .params(parameters)
                .query(TaskRows::read)
                .list();
    }

    Page<StaffTask> page(String condition, Map<String, Object> parameters, String order, PageRequest page) {
        List<StaffTask> items = jdbc.sql(
                        SELECT + "where " + condition + " order by " + order + ", t.id limit :limit offset :offset")
                .params(parameters)
                .param("limit", page.limit())
                .param("offset", page.offset())
                .query(TaskRows::read)
                .list();
        long total = jdbc.sql("select count(*) from staff_task t where " + condition)
                .params(parameters)
                .query(Long.class)
                .single();
        return page.of(items, total);
    }

    /** False if the cause has an open task already. The escalation process routes it before the commit. */
    boolean insert(UUID id, Concern concern, Instant now) {
        int added = jdbc.sql("""
                        insert into staff_task (id, study_id, site_id, participant_id, window_id, kind, cause, title,
                            detail, role, priority, raised_at, due_at, status)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, 'site_coordinator', 0, ?, ?, 'open') on conflict do nothing
                        """)
                .params(
                        id,
                        concern.studyId(),
                        concern.siteId(),
                        concern.participant() == null
                                ? null
                                : concern.participant().id(),
                        concern.windowId(),
                        Words.of(concern.kind()),
                        concern.cause(),
                        concern.title(),
                        concern.detail(),
                        Sql.time(now),
                        Sql.time(now))
                .update();
        return added == 1;
    }

    void describe(UUID id, Concern concern) {
        jdbc.sql("update staff_task set kind = ?, title = ?, detail = ? where id = ?")
                .params(Words.of(concern.kind()), concern.title(), concern.detail(), id)
                .update();
    }

    void route(UUID id, Role role, int priority, Instant dueAt) {
        jdbc.sql("update staff_task set role = ?, priority = ?, due_at = ? where id = ?")
                .params(role.code(), priority, Sql.time(dueAt), id)
                .update();
    }

    void passUp(UUID id, Instant now) {
        jdbc.sql("update staff_task set passed_up_at = ? where id = ?")
                .params(Sql.time(now), id)
                .update();
    }

    void assign(UUID id, @Nullable UUID accountId) {
        jdbc.sql("update staff_task set assignee_id = ? where id = ?")
                .params(accountId, id)
                .update();
    }

    void end(UUID id, TaskStatus status, Instant now) {
        jdbc.sql("update staff_task set status = ?, ended_at = ? where id = ?")
                .params(Words.of(status), Sql.time(now), id)
                .update();
    }

    private static StaffTask read(ResultSet row, int number) throws SQLException {
        return new StaffTask(
                Sql.id(row, "id"),
                Sql.id(row, "study_id"),
                Sql.idOrNull(row, "site_id"),
                row.getString("site_name"),
                Sql.idOrNull(row, "participant_id"),
                row.getString("participant_code"),
                Sql.idOrNull(row, "window_id"),
                Sql.word(row, "kind", Concern.Kind.class),
                row.getString("cause"),
                row.getString("title"),
                row.getString("detail"),
                Role.of(row.getString("role")),
                row.getInt("priority"),
                Sql.instant(row, "raised_at"),
                Sql.instant(row, "due_at"),
                Sql.instantOrNull(row, "passed_up_at"),
                Sql.idOrNull(row, "assignee_id"),
                row.getString("assignee_name"),
                Sql.word(row, "status", TaskStatus.class),
                Sql.instantOrNull(row, "ended_at"));
    }
}
