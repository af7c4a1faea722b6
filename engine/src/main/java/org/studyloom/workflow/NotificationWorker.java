package org.studyloom.workflow;

import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.camunda.bpm.engine.ExternalTaskService;
import org.camunda.bpm.engine.RuntimeService;
import org.camunda.bpm.engine.externaltask.LockedExternalTask;
import org.camunda.bpm.engine.variable.VariableMap;
import org.camunda.bpm.engine.variable.Variables;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.studyloom.notification.Channel;
import org.studyloom.notification.Deliveries;
import org.studyloom.notification.MessageQueued;
import org.studyloom.notification.NextStep;
import org.studyloom.platform.BackgroundLoop;
import org.studyloom.platform.Outage;
import org.studyloom.platform.Settings;
import org.studyloom.platform.Words;

/**
 * Starts a notification process for each message, and works its sending step. That is an external task, since a
 * delegate would hold its job's transaction open during the network call. Each channel has its own topic and thread, so
 * a service that hangs holds up no other.
 */
@Component
public class NotificationWorker {
    private static final Logger LOG = LoggerFactory.getLogger(NotificationWorker.class);

    private static final String CHANNEL = "channel";

    /** Short enough that a server which is stopping need not cut an attempt off. */
    private static final Duration TURN = Duration.ofSeconds(3);

    /** For faults of our own. They are few, because the message may have gone out each time. */
    private static final int TRIES = 2;

    private final Map<Channel, Object> lanes =
            Map.of(Channel.EMAIL, new Object(), Channel.SMS, new Object(), Channel.PUSH, new Object());
    private final String workerId = UUID.randomUUID().toString();
    private final RuntimeService runtime;
    private final ExternalTaskService externalTasks;
    private final Deliveries deliveries;
    private final TasksInHand inHand;

    NotificationWorker(
            RuntimeService runtime, ExternalTaskService externalTasks, Deliveries deliveries, TasksInHand inHand) {
        this.inHand = inHand;
        this.runtime = runtime;
        this.externalTasks = externalTasks;
        this.deliveries = deliveries;
    }

    @Bean
    static BackgroundLoop sendingEmail(NotificationWorker worker, Settings settings) {
        return new BackgroundLoop("Sending email", settings, () -> worker.takeTurn(Channel.EMAIL));
    }

    @Bean
    static BackgroundLoop sendingSms(NotificationWorker worker, Settings settings) {
        return new BackgroundLoop("Sending SMS", settings, () -> worker.takeTurn(Channel.SMS));
    }

    @Bean
    static BackgroundLoop sendingPush(NotificationWorker worker, Settings settings) {
        return new BackgroundLoop("Sending push notifications", settings, () -> worker.takeTurn(Channel.PUSH));
    }

    @EventListener
    void start(MessageQueued queued) {
        // Only a further attempt needs the channel stored, and most messages go out at the first.
        runtime.startProcessInstanceByKey(
                "notification",
                queued.messageId().toString(),
                Variables.putValueTyped(CHANNEL, Variables.stringValue(Words.of(queued.channel()), true)));
    }

    /** Makes an attempt at every message that is due, and returns when none is left. No transaction may be open. */
    public void drain() {
        for (Channel channel : Channel.values()) {
            drain(channel);
        }
    }

    /** As {@link #drain()}, for one channel. */
    public void drain(Channel channel) {
        boolean found;
        do {
            found = attemptOne(channel);
        } while (found);
    }

    private void takeTurn(Channel channel) {
        long end = System.nanoTime() + TURN.toNanos();
        boolean found;
        do {
            found = attemptOne(channel);
        } while (found && System.nanoTime() - end < 0);
    }

    private boolean attemptOne(Channel channel) {
        // The engine's lock is not enough: the demo's clock can jump past it while a message is being sent.
        synchronized (Objects.requireNonNull(lanes.get(channel))) {
            List<LockedExternalTask> due = externalTasks
                    .fetchAndLock()
                    .workerId(workerId)
                    .maxTasks(1)
                    .orderByCreateTime()
                    .asc()
                    .subscribe()
                    .topic("send-" + Words.of(channel), inHand.lockMillis())
                    .variables(List.of())
                    .execute();
            inHand.during(due, () -> due.forEach(task -> attempt(task, channel)));
            return !due.isEmpty();
        }
    }

    private void attempt(LockedExternalTask task, Channel channel) {
        try {
            deliveries.attempt(
                    UUID.fromString(task.getBusinessKey()),
                    next -> externalTasks.complete(task.getId(), workerId, variables(next, channel)));
        } catch (RuntimeException fault) {
            Outage.passOn(fault);
            LOG.error("The attempt at message {} could not be recorded", task.getBusinessKey(), fault);
            int left = Objects.requireNonNullElse(task.getRetries(), TRIES) - 1;
            externalTasks.handleFailure(task.getId(), workerId, "See the server's log", left, inHand.lockMillis());
        }
    }

    private static VariableMap variables(NextStep next, Channel channel) {
        VariableMap variables = Variables.putValue("outcome", Words.of(next.outcome()));
        Instant dueAt = next.dueAt();
        return dueAt == null
                ? variables
                : variables.putValue("dueAt", Date.from(dueAt)).putValue(CHANNEL, Words.of(channel));
    }
}
