package org.studyloom.workflow;

import java.time.Instant;
import java.util.Optional;
import org.camunda.bpm.engine.ManagementService;
import org.camunda.bpm.engine.OptimisticLockingException;
import org.camunda.bpm.engine.impl.cfg.ProcessEngineConfigurationImpl;
import org.camunda.bpm.engine.impl.jobexecutor.JobExecutor;
import org.camunda.bpm.engine.runtime.Job;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Actor;
import org.studyloom.platform.MovableClock;

/** Moves the clock forward for the demo and for tests, stopping at each timer so that everything happens on time. */
@Component
public class TimeTravel {
    private final MovableClock clock;
    private final ManagementService management;
    private final JobExecutor executor;
    private final NotificationWorker worker;
    private final DeliveryWorker deliveries;

    TimeTravel(
            MovableClock clock,
            ManagementService management,
            ProcessEngineConfigurationImpl engine,
            NotificationWorker worker,
            DeliveryWorker deliveries) {
        this.clock = clock;
        this.management = management;
        this.executor = engine.getJobExecutor();
        this.worker = worker;
        this.deliveries = deliveries;
    }

    /** Runs every timer due up to the target, and sends every message. A target in the past leaves the clock alone. */
    public synchronized void advanceTo(Instant target) {
        boolean wasRunning = executor.isActive();
        executor.shutdown();
        try {
            Actor.asSystem(() -> runUntil(target.isAfter(clock.instant()) ? target : clock.instant()));
        } finally {
            if (wasRunning) {
                executor.start();
            }
        }
    }

    /** Moves the clock at once, and has the job executor look for what is due without waiting for its next turn. */
    public void leapTo(Instant target) {
        clock.moveTo(target);
        executor.jobWasAdded();
    }

    public Optional<Instant> nextTimer() {
        return nextJob().map(TimeTravel::dueAt);
    }

    private void runUntil(Instant target) {
        while (true) {
            worker.drain();
            deliveries.drain();
            Optional<Job> job = nextJob().filter(next -> !dueAt(next).isAfter(target));
            Instant stop = job.map(TimeTravel::dueAt).orElse(target);
            if (stop.isAfter(clock.instant())) {
                clock.moveTo(stop);
            }
            if (job.isEmpty()) {
                return;
            }
            run(job.get());
        }
    }

    private void run(Job job) {
        try {
            management.executeJob(job.getId());
        } catch (RuntimeException failure) {
            boolean overtaken = failure instanceof OptimisticLockingException
                    || management.createJobQuery().jobId(job.getId()).count() == 0;
            if (!overtaken) {
                throw failure;
            }
        }
    }

    private Optional<Job> nextJob() {
        return management.createJobQuery().withRetriesLeft().orderByJobDuedate().asc().listPage(0, 1).stream()
                .findFirst();
    }

    private static Instant dueAt(Job job) {
        return job.getDuedate().toInstant();
    }
}
