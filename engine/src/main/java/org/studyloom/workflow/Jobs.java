package org.studyloom.workflow;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.camunda.bpm.engine.ManagementService;
import org.camunda.bpm.engine.runtime.Job;
import org.camunda.bpm.engine.runtime.JobQuery;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Sql;
import org.studyloom.task.Tasks;

/** The engine's backlog, for operators. A failure's message stays in the server's log, since it may quote data. */
@Service
public class Jobs {
    /** A failure is also reported to each calling process, and only the first report is wanted. */
    private static final String FAILED = """
             from act_ru_incident i
            left join act_re_procdef d on d.id_ = i.proc_def_id_
            left join staff_task t on t.status = 'open' and t.kind = 'stalled_process'
                and t.cause = '%s' || i.configuration_
            left join study on study.id = t.study_id
            where i.id_ = i.root_cause_incident_id_
            """.formatted(StalledJobs.CAUSE);

    private final JdbcClient jdbc;
    private final ManagementService management;
    private final StalledJobs stalled;
    private final Tasks tasks;
    private final Trail trail;
    private final Clock clock;

    /**
     * A job or sending step that is out of retries.
     *
     * @param id as the server's log names it
     * @param study null unless the study's staff have a task about it
     */
    public record Failed(
            String id,
            String process,
            @Nullable String step,
            Instant failedAt,
            @Nullable String study) {}

    /**
     * @param due timers and other jobs whose time has come
     * @param lagSeconds how long the first of them has waited
     */
    public record Backlog(long due, long lagSeconds) {}

    /** A job whose time has come. */
    public record Due(String id, String process, @Nullable String step, Instant dueAt) {}

    Jobs(JdbcClient jdbc, ManagementService management, StalledJobs stalled, Tasks tasks, Trail trail, Clock clock) {
        this.jdbc = jdbc;
        this.management = management;
        this.stalled = stalled;
        this.tasks = tasks;
        this.trail = trail;
        this.clock = clock;
    }

    public Backlog backlog() {
        long lag = management.createJobQuery().executable().orderByJobDuedate().asc().listPage(0, 1).stream()
                .mapToLong(job -> Duration.between(job.getDuedate().toInstant(), clock.instant())
                        .toSeconds())
                .sum();
        return new Backlog(management.createJobQuery().executable().count(), Math.max(0, lag));
    }

    /** Those that {@link #backlog} counts, longest waiting first. */
    public Page<Due> due(PageRequest page) {
        JobQuery query = management.createJobQuery().executable();
        long total = query.count();
        List<Due> due = query
                .orderByJobDuedate()
                .asc()
                .orderByJobId()
                .asc()
                .listPage((int) Math.min(page.offset(), total), page.limit())
                .stream()
                .map(this::describe)
                .toList();
        return page.of(due, total);
    }

    private Due describe(Job job) {
        return jdbc.sql("""
                        select coalesce((select name_ from act_re_procdef where id_ = ?), 'Schedule') as process,
                            (select act_id_ from act_ru_jobdef where id_ = ?) as step
                        """)
                .params(job.getProcessDefinitionId(), job.getJobDefinitionId())
                .query((row, number) -> new Due(
                        job.getId(),
                        row.getString("process"),
                        row.getString("step"),
                        job.getDuedate().toInstant()))
                .single();
    }

    /** Oldest first. */
    public Page<Failed> failed(PageRequest page) {
        List<Failed> failed = jdbc.sql("""
                        select i.configuration_ as id, coalesce(d.name_, 'Schedule') as process, study.name as study,
                            coalesce(i.failed_activity_id_, i.activity_id_) as step,
                            i.incident_timestamp_ at time zone 'UTC' as failed_at
                        """ + FAILED + "order by failed_at, id limit ? offset ?")
                .params(page.limit(), page.offset())
                .query((row, number) -> new Failed(
                        row.getString("id"),
                        row.getString("process"),
                        row.getString("step"),
                        Sql.instant(row, "failed_at"),
                        row.getString("study")))
                .list();
        return page.of(
                failed, jdbc.sql("select count(*)" + FAILED).query(Long.class).single());
    }

    /** Gives it one more try, and closes its staff task. Another failure raises a new one. False if it has not failed. */
    @Transactional
    public boolean retry(String id) {
        List<Optional<UUID>> found = jdbc.sql("select t.participant_id" + FAILED + "and i.configuration_ = ?")
                .param(id.replace("\0", ""))
                .query((row, number) -> Optional.ofNullable(Sql.idOrNull(row, "participant_id")))
                .list();
        if (found.isEmpty()) {
            return false;
        }
        stalled.retry(id);
        found.get(0)
                .ifPresent(participantId -> tasks.causeGone(
                        participantId, StalledJobs.CAUSE + id, "An operator had the step tried again."));
        trail.record(AuditEntry.of("job.retried", "A failed job was given another try")
                .subject("job", id));
        return true;
    }
}
