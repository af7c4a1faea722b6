package org.studyloom.workflow;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.camunda.bpm.engine.ManagementService;
import org.camunda.bpm.engine.impl.cfg.AbstractProcessEnginePlugin;
import org.camunda.bpm.engine.impl.cfg.ProcessEngineConfigurationImpl;
import org.joda.time.DateTimeUtils;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * The engine as a rehearsal drives it: one participant's timers at a time, by a clock that each thread sets for itself.
 * It takes over the engine's clock for the whole JVM, so a server has no such bean.
 */
public class SteppedEngine {
    private final ManagementService management;
    private final JdbcClient jdbc;

    public record Timer(String id, Instant dueAt) {}

    /** The engine orders by id wherever nothing else decides, so ids that count up make every run the same. */
    public static class CountedIds extends AbstractProcessEnginePlugin {
        private static final long FIRST = 1_000_000_000_000L;

        @Override
        public void preInit(ProcessEngineConfigurationImpl engine) {
            AtomicLong next = new AtomicLong(FIRST);
            engine.setIdGenerator(() -> Long.toString(next.incrementAndGet()));
        }
    }

    SteppedEngine(ManagementService management, JdbcClient jdbc, Clock clock) {
        this.management = management;
        this.jdbc = jdbc;
        DateTimeUtils.setCurrentMillisProvider(clock::millis);
    }

    /** The first timer of the participant's own processes and of those of their open tasks. */
    public Optional<Timer> nextTimer(UUID participantId) {
        return jdbc.sql("""
                        select job.id_, job.duedate_ from act_ru_execution instance
                        join act_ru_job job on job.process_instance_id_ = instance.id_
                        where job.retries_ > 0 and instance.business_key_ = any (array(
                            select id::text from staff_task where participant_id = :id and status = 'open'
                            union all select :key))
                        order by job.duedate_, job.id_ limit 1
                        """)
                .param("id", participantId)
                .param("key", participantId.toString())
                .query((row, number) -> new Timer(
                        row.getString("id_"),
                        row.getObject("duedate_", LocalDateTime.class).toInstant(ZoneOffset.UTC)))
                .optional();
    }

    public void fire(Timer timer) {
        management.executeJob(timer.id());
    }
}
