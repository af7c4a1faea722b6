package org.studyloom.workflow;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.camunda.bpm.engine.impl.ProcessEngineImpl;
import org.camunda.bpm.engine.impl.jobexecutor.JobExecutor;
import org.camunda.bpm.engine.impl.jobexecutor.NotifyAcquisitionRejectedJobsHandler;

/**
 * Has the one thread that fetches jobs wait while their queue is full. Left alone, it asks the database for one or two
 * more, twenty times a second. It gives up on a queue that does not move, and on a stop, which waits for this thread.
 */
final class WaitForRoom extends NotifyAcquisitionRejectedJobsHandler {
    private static final Duration PAUSE = Duration.ofMillis(50);
    private static final int TRIES = 20;
    private static final Duration LEAVE_BE = Duration.ofSeconds(5);

    private volatile boolean stopping;
    private boolean offering;
    private boolean refused;
    private long gaveUp = System.nanoTime() - LEAVE_BE.toNanos();

    @Override
    public void jobsRejected(List<String> jobIds, ProcessEngineImpl engine, JobExecutor executor) {
        if (offering) {
            refused = true;
            return;
        }
        if (System.nanoTime() - gaveUp >= LEAVE_BE.toNanos()) {
            for (int tried = 0; tried < TRIES && !stopping; tried++) {
                LockSupport.parkNanos(PAUSE.toNanos());
                if (isTaken(jobIds, engine, executor)) {
                    return;
                }
            }
            gaveUp = System.nanoTime();
        }
        super.jobsRejected(jobIds, engine, executor);
    }

    void stop() {
        stopping = true;
    }

    /** The executor tells of a refusal only by calling this handler again. */
    private boolean isTaken(List<String> jobIds, ProcessEngineImpl engine, JobExecutor executor) {
        offering = true;
        refused = false;
        try {
            executor.executeJobs(jobIds, engine);
            return !refused;
        } finally {
            offering = false;
        }
    }
}
