package org.studyloom.workflow;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.camunda.bpm.engine.ExternalTaskService;
import org.camunda.bpm.engine.RuntimeService;
import org.camunda.bpm.engine.externaltask.LockedExternalTask;
import org.camunda.bpm.engine.variable.VariableMap;
import org.camunda.bpm.engine.variable.Variables;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.studyloom.delivery.DeliveryEvent;
import org.studyloom.delivery.Destination;
import org.studyloom.delivery.Dispatch;
import org.studyloom.delivery.Onward;
import org.studyloom.platform.BackgroundLoop;
import org.studyloom.platform.Outage;
import org.studyloom.platform.Settings;
import org.studyloom.platform.Words;

/**
 * Runs {@code delivery.bpmn} for each delivery, inside {@code redcap-push.bpmn} for REDCap, and works its sending step.
 * That is an external task, so that no network call holds a transaction. Each destination has its own topic and thread.
 * The business key is the delivery's id.
 */
@Component
class DeliveryWorker implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(DeliveryWorker.class);
    private static final Duration TURN = Duration.ofSeconds(3);

    /** For faults of our own. */
    private static final int TRIES = 3;

    private static final String TARGET = "targetId";

    private final String workerId = UUID.randomUUID().toString();
    private final RuntimeService runtime;
    private final ExternalTaskService externalTasks;
    private final Dispatch dispatch;
    private final TasksInHand inHand;
    private final List<Lane> lanes;
    private final List<BackgroundLoop> loops;
    private final boolean enabled;
    private volatile boolean running;

    DeliveryWorker(
            RuntimeService runtime,
            ExternalTaskService externalTasks,
            Dispatch dispatch,
            TasksInHand inHand,
            ObjectProvider<Destination> destinations,
            Settings settings) {
        this.runtime = runtime;
        this.externalTasks = externalTasks;
        this.dispatch = dispatch;
        this.inHand = inHand;
        enabled = settings.backgroundWork();
        lanes = destinations.stream().map(Lane::new).toList();
        loops = lanes.stream()
                .map(lane -> new BackgroundLoop("Sending to " + lane.destination.name(), settings, lane::takeTurn))
                .toList();
    }

    @EventListener
    void on(DeliveryEvent.Queued queued) {
        runtime.startProcessInstanceByKey(
                queued.destination().equals("redcap") ? "redcap-push" : "delivery",
                queued.id().toString(),
                Variables.putValue("destination", queued.destination())
                        .putValue(TARGET, queued.targetId().toString())
                        .putValueTyped("needsSignature", Variables.booleanValue(queued.held(), true)));
    }

    @EventListener
    void on(DeliveryEvent.Released released) {
        runtime.correlateMessage("push_released", released.id().toString());
    }

    @EventListener
    void on(DeliveryEvent.Decided decided) {
        runtime.correlateMessage(
                decided.retry() ? "delivery_retried" : "delivery_dismissed",
                decided.id().toString());
    }

    /** Makes an attempt at every delivery that is due, and returns when none is left. No transaction may be open. */
    void drain() {
        List<String> due = dispatch.due();
        for (Lane lane : lanes) {
            boolean found = due.contains(lane.destination.kind());
            while (found) {
                found = lane.attemptBatch();
            }
        }
    }

    @Override
    public boolean isAutoStartup() {
        return enabled;
    }

    @Override
    public void start() {
        running = true;
        loops.forEach(BackgroundLoop::start);
    }

    @Override
    public void stop() {
        running = false;
        BackgroundLoop.stopAll(loops);
    }

    @Override
    public void stop(Runnable done) {
        BackgroundLoop.inBackground(this::stop, done);
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    private final class Lane {
        private final Destination destination;

        Lane(Destination destination) {
            this.destination = destination;
        }

        void takeTurn() {
            long end = System.nanoTime() + TURN.toNanos();
            boolean found = dispatch.due().contains(destination.kind());
            while (found && System.nanoTime() - end < 0) {
                found = attemptBatch();
            }
        }

        /** Synchronized because the demo's clock can jump past the engine's lock while a batch is being sent. */
        synchronized boolean attemptBatch() {
            List<LockedExternalTask> batch = new ArrayList<>(fetch(1, Map.of()));
            if (batch.isEmpty()) {
                return false;
            }
            String target = batch.get(0).getVariables().getValue(TARGET, String.class);
            if (destination.batchSize() > 1) {
                batch.addAll(fetch(destination.batchSize() - 1, Map.of(TARGET, target)));
            }
            Map<UUID, LockedExternalTask> byDelivery = new LinkedHashMap<>();
            batch.forEach(task -> byDelivery.put(UUID.fromString(task.getBusinessKey()), task));
            BiConsumer<UUID, Onward> moveOn = (id, next) -> externalTasks.complete(
                    Objects.requireNonNull(byDelivery.get(id)).getId(), workerId, variables(next));
            try {
                inHand.during(
                        batch,
                        () -> dispatch.attempt(
                                destination, UUID.fromString(target), List.copyOf(byDelivery.keySet()), moveOn));
            } catch (RuntimeException fault) {
                Outage.passOn(fault);
                LOG.error("An attempt at {} {} could not be recorded", destination.kind(), target, fault);
                batch.forEach(this::putBack);
            }
            return true;
        }

        private List<LockedExternalTask> fetch(int count, Map<String, Object> matching) {
            return externalTasks
                    .fetchAndLock()
                    .workerId(workerId)
                    .maxTasks(count)
                    .orderByCreateTime()
                    .asc()
                    .subscribe()
                    .topic("deliver-" + destination.kind(), inHand.lockMillis())
                    .processInstanceVariableEquals(matching)
                    .variables(TARGET)
                    .execute();
        }

        private void putBack(LockedExternalTask task) {
            if (externalTasks
                            .createExternalTaskQuery()
                            .externalTaskId(task.getId())
                            .count()
                    > 0) {
                int left = Objects.requireNonNullElse(task.getRetries(), TRIES) - 1;
                externalTasks.handleFailure(task.getId(), workerId, "See the server's log", left, inHand.lockMillis());
            }
        }
    }

    private static VariableMap variables(Onward next) {
        VariableMap variables = Variables.putValue("outcome", Words.of(next.way()));
        Instant dueAt = next.dueAt();
        return dueAt == null ? variables : variables.putValue("dueAt", Date.from(dueAt));
    }
}
