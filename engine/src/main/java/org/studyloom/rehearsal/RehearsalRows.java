package org.studyloom.rehearsal;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/**
 * The {@code rehearsal} table, through which any node can show or cancel a rehearsal that another runs. Its times are the
 * database's, since the demo's clock jumps.
 */
@Repository
class RehearsalRows {
    private final JdbcClient jdbc;

    enum RehearsalStatus {
        RUNNING,
        FINISHED,
        FAILED,
        CANCELLED
    }

    /**
     * @param done how many participants are through; null while the engine starts
     * @param diagram the schedule as BPMN, once there is a report to draw on it
     */
    record Rehearsal(
            UUID id,
            RehearsalStatus status,
            int participants,
            @Nullable Integer done,
            @Nullable Report report,
            @Nullable String diagram,
            @Nullable String failure) {}

    RehearsalRows(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Also drops those that are more than a day old. */
    UUID add(UUID studyId, int participants, String diagram) {
        jdbc.sql("delete from rehearsal where heard_at < now() - interval '1 day'")
                .update();
        UUID id = UUID.randomUUID();
        jdbc.sql("insert into rehearsal (id, study_id, participants, diagram) values (?, ?, ?, ?)")
                .params(id, studyId, participants, diagram)
                .update();
        return id;
    }

    Rehearsal get(UUID studyId, UUID id) {
        jdbc.sql("""
                        update rehearsal set status = 'failed', failure = 'The server stopped during the rehearsal.'
                        where id = ? and status = 'running' and heard_at < now() - interval '1 minute'
                        """).param(id).update();
        return jdbc.sql("select * from rehearsal where study_id = ? and id = ?")
                .params(studyId, id)
                .query((row, number) -> {
                    String report = row.getString("report");
                    return new Rehearsal(
                            id,
                            Sql.word(row, "status", RehearsalStatus.class),
                            row.getInt("participants"),
                            row.getObject("done", Integer.class),
                            report == null ? null : Json.read(report, Report.class),
                            report == null ? null : row.getString("diagram"),
                            row.getString("failure"));
                })
                .optional()
                .orElseThrow(() -> Refusal.notFound("rehearsal"));
    }

    /** False once it has been cancelled. */
    boolean progress(UUID id, @Nullable Integer done) {
        return jdbc.sql("update rehearsal set done = ?, heard_at = now() where id = ? and status = 'running'")
                        .params(done, id)
                        .update()
                == 1;
    }

    /** Only the first ending counts. */
    void end(UUID id, RehearsalStatus status, @Nullable Report report, @Nullable String failure) {
        jdbc.sql("""
                        update rehearsal set status = ?, report = ?, failure = ?, heard_at = now(),
                            done = case when ? then participants else done end
                        where id = ? and status = 'running'
                        """)
                .params(Words.of(status), report == null ? null : Json.write(report), failure, report != null, id)
                .update();
    }
}
