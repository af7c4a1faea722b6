package org.studyloom.workflow;

import java.time.Clock;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.camunda.bpm.engine.externaltask.LockedExternalTask;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.BackgroundLoop;
import org.studyloom.platform.Outage;
import org.studyloom.platform.Settings;

/**
 * The external tasks that this node is working on. Their locks are renewed for as long as an attempt takes, so no other
 * node sends the same thing beside it, and they are given up when an outage or a stop cuts the attempt short.
 */
@Component
class TasksInHand implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(TasksInHand.class);
    private static final int RENEWALS_PER_LOCK = 4;

    /** Both give the worker's id by the task's. */
    private final Map<String, String> held = new ConcurrentHashMap<>();

    private final Map<String, String> cutShort = new ConcurrentHashMap<>();

    private final JdbcClient jdbc;
    private final Clock clock;
    private final LockTime lock;
    private final BackgroundLoop loop;
    private long renewed = System.nanoTime();

    TasksInHand(JdbcClient jdbc, Clock clock, LockTime lock, Settings settings) {
        this.jdbc = jdbc;
        this.clock = clock;
        this.lock = lock;
        loop = new BackgroundLoop("Renewing locks", settings, this::tend);
    }

    /** What to lock a task for when fetching it. */
    long lockMillis() {
        return lock.millis();
    }

    /** Passes on any failure. An outage is not the tasks' fault, so the caller must not count it against them. */
    void during(List<LockedExternalTask> tasks, Runnable attempt) {
        for (LockedExternalTask task : tasks) {
            cutShort.remove(task.getId());
            held.put(task.getId(), task.getWorkerId());
        }
        boolean outage = false;
        try {
            attempt.run();
        } catch (RuntimeException failure) {
            outage = Outage.isBehind(failure);
            throw failure;
        } finally {
            for (LockedExternalTask task : tasks) {
                if (outage || Thread.currentThread().isInterrupted()) {
                    cutShort.put(task.getId(), task.getWorkerId());
                }
                held.remove(task.getId());
            }
        }
    }

    @Override
    public boolean isAutoStartup() {
        return loop.isAutoStartup();
    }

    /** It stops after the workers. */
    @Override
    public int getPhase() {
        return 0;
    }

    @Override
    public void start() {
        loop.start();
    }

    @Override
    public void stop() {
        loop.stop();
        try {
            lockUntil(null, held);
            lockUntil(null, cutShort);
        } catch (RuntimeException failure) {
            LOG.warn("The messages and deliveries in hand must wait for their locks to lapse", failure);
        }
    }

    @Override
    public boolean isRunning() {
        return loop.isRunning();
    }

    void tend() {
        if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - renewed) >= lock.millis() / RENEWALS_PER_LOCK) {
            lockUntil(LocalDateTime.ofInstant(clock.instant().plus(lock.lockTime()), ZoneOffset.UTC), held);
            renewed = System.nanoTime();
        }
        Map<String, String> due = Map.copyOf(cutShort);
        lockUntil(null, due);
        cutShort.keySet().removeAll(due.keySet());
    }

    /** In SQL, because the engine's own call would raise the row's revision and make a completion under way fail. */
    private void lockUntil(@Nullable LocalDateTime until, Map<String, String> tasks) {
        if (!tasks.isEmpty()) {
            jdbc.sql("""
                    update act_ru_ext_task set lock_exp_time_ = cast(? as timestamp)
                    where id_ in (select id_ from act_ru_ext_task where id_ = any(?) and worker_id_ = any(?)
                                  for no key update skip locked)
                    """)
                    .param(until)
                    .param(tasks.keySet().toArray(String[]::new))
                    .param(tasks.values().toArray(String[]::new))
                    .update();
        }
    }
}
