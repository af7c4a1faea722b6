package org.studyloom.workflow;

import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import org.camunda.bpm.engine.ExternalTaskService;
import org.camunda.bpm.engine.RuntimeService;
import org.camunda.bpm.engine.externaltask.LockedExternalTask;
import org.camunda.bpm.engine.variable.VariableMap;
import org.camunda.bpm.engine.variable.Variables;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.studyloom.notification.Deliveries;
import org.studyloom.notification.MessageQueued;
import org.studyloom.notification.NextStep;
import org.studyloom.platform.BackgroundLoop;
import org.studyloom.platform.Settings;
import org.studyloom.platform.Words;

/**
 * Starts a notification process for each message, and works its sending step. That is an external task, since a
 * delegate would hold its job's transaction open during the network call.
 */
@Component
public class NotificationWorker {
    private static final String TOPIC = "send-message";

    /** Longer than any attempt takes. After a crash, the message in hand waits this long for its next attempt. */
    private static final Duration LOCK = Duration.ofMinutes(2);

    /** Short enough that a server which is stopping need not cut an attempt off. */
    private static final Duration TURN = Duration.ofSeconds(3);

    private final String workerId = UUID.randomUUID().toString();
    private final RuntimeService runtime;
    private final ExternalTaskService externalTasks;
    private final Deliveries deliveries;

    NotificationWorker(RuntimeService runtime, ExternalTaskService externalTasks, Deliveries deliveries) {
        this.runtime = runtime;
        this.externalTasks = externalTasks;
        this.deliveries = deliveries;
    }

    @Bean
    static BackgroundLoop sending(NotificationWorker worker, Settings settings) {
        return new BackgroundLoop("Sending messages", settings, worker::takeTurn);
    }

    @EventListener
    void start(MessageQueued queued) {
        runtime.startProcessInstanceByKey("notification", queued.messageId().toString());
    }

    /** Makes an attempt at every message that is due, and returns when none is left. No transaction may be open. */
    public void drain() {
        boolean found;
        do {
            found = attemptOne();
        } while (found);
    }

    private void takeTurn() {
        long end = System.nanoTime() + TURN.toNanos();
        boolean found;
        do {
            found = attemptOne();
        } while (found && System.nanoTime() - end < 0);
    }

    /** Synchronised because the demo's clock can jump past the lock on a message that is being sent. */
    private synchronized boolean attemptOne() {
        List<LockedExternalTask> due = externalTasks
                .fetchAndLock()
                .workerId(workerId)
                .maxTasks(1)
                .orderByCreateTime()
                .asc()
                .subscribe()
                .topic(TOPIC, LOCK.toMillis())
                .variables(List.of())
                .execute();
        for (LockedExternalTask task : due) {
            deliveries.attempt(
                    UUID.fromString(task.getBusinessKey()),
                    next -> externalTasks.complete(task.getId(), workerId, variables(next)));
        }
        return !due.isEmpty();
    }

    private static VariableMap variables(NextStep next) {
        VariableMap variables = Variables.putValue("outcome", Words.of(next.outcome()));
        Instant dueAt = next.dueAt();
        return dueAt == null ? variables : variables.putValue("dueAt", Date.from(dueAt));
    }
}
