package org.studyloom.workflow;

import java.time.Clock;
import java.time.Duration;
import java.util.Date;
import org.camunda.bpm.engine.impl.cfg.AbstractProcessEnginePlugin;
import org.camunda.bpm.engine.impl.cfg.ProcessEngineConfigurationImpl;
import org.camunda.bpm.engine.impl.interceptor.Command;
import org.camunda.bpm.engine.impl.jobexecutor.FailedJobCommandFactory;
import org.camunda.bpm.engine.impl.jobexecutor.JobExecutor;
import org.camunda.bpm.engine.impl.persistence.entity.JobEntity;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Outage;

/**
 * The jobs that this node has locked. One that meets an outage keeps its retries. When the node stops, those that have
 * begun finish, and the rest are unlocked for another node.
 */
@Component
class JobsInHand extends AbstractProcessEnginePlugin implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(JobsInHand.class);
    private static final Duration AFTER_OUTAGE = Duration.ofSeconds(5);

    private final JdbcClient jdbc;
    private final Clock clock;
    private final LockTime lock;
    private volatile @Nullable JobExecutor executor;
    private volatile boolean running;
    private volatile boolean worked;

    JobsInHand(JdbcClient jdbc, Clock clock, LockTime lock) {
        this.jdbc = jdbc;
        this.clock = clock;
        this.lock = lock;
    }

    @Override
    public void postInit(ProcessEngineConfigurationImpl engine) {
        executor = engine.getJobExecutor();
        engine.getJobExecutor().setLockTimeInMillis(Math.toIntExact(lock.millis()));
        FailedJobCommandFactory usual = engine.getFailedJobCommandFactory();
        engine.setFailedJobCommandFactory(
                (jobId, failure) -> Outage.isBehind(failure) ? putOff(jobId) : usual.getCommand(jobId, failure));
    }

    /** The starter would go on taking jobs until the beans that they need are gone. */
    @EventListener(ContextClosedEvent.class)
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void takeNoMore() {
        JobExecutor jobs = executor;
        if (jobs != null && jobs.isActive()) {
            worked = true;
            jobs.shutdown();
        }
    }

    /** It stops after the executor's threads, which Spring waits for. */
    @Override
    public int getPhase() {
        return 0;
    }

    @Override
    public void start() {
        running = true;
    }

    @Override
    public void stop() {
        running = false;
        JobExecutor jobs = executor;
        if (jobs != null && worked) {
            try {
                jdbc.sql("""
                        update act_ru_job set lock_owner_ = null, lock_exp_time_ = null
                        where id_ in (select id_ from act_ru_job where lock_owner_ = ? for no key update skip locked)
                        """).param(jobs.getLockOwner()).update();
            } catch (RuntimeException failure) {
                LOG.warn("The jobs in hand must wait for their locks to lapse", failure);
            }
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** If even this cannot be written, the job comes back when its lock lapses, also with all its retries. */
    private Command<Object> putOff(String jobId) {
        return context -> {
            JobEntity job = context.getJobManager().findJobById(jobId);
            if (job != null) {
                job.setLockExpirationTime(Date.from(clock.instant().plus(AFTER_OUTAGE)));
            }
            return jobId;
        };
    }
}
