package org.studyloom.workflow;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.camunda.bpm.engine.RepositoryService;
import org.camunda.bpm.engine.RuntimeService;
import org.camunda.bpm.engine.migration.MigrationPlanBuilder;
import org.camunda.bpm.engine.runtime.ProcessInstance;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.studyloom.calendar.ScheduleAmended;
import org.studyloom.calendar.ScheduleSteps;
import org.studyloom.calendar.ScheduleSteps.Position;
import org.studyloom.calendar.WindowSteps;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.versions.SchedulePublished;
import org.studyloom.schedule.versions.ScheduleVersion;

/** Deploys schedules, and keeps each participant's instance at the steps where their calendar says they are. */
@Component
class ScheduleProcesses {
    private static final String KEY_PREFIX = "schedule_";

    private final RepositoryService repository;
    private final RuntimeService runtime;
    private final ScheduleSteps steps;
    private final WindowSteps windows;
    private final Tokens tokens;

    ScheduleProcesses(
            RepositoryService repository,
            RuntimeService runtime,
            ScheduleSteps steps,
            WindowSteps windows,
            Tokens tokens) {
        this.repository = repository;
        this.runtime = runtime;
        this.steps = steps;
        this.windows = windows;
        this.tokens = tokens;
    }

    @EventListener
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void on(SchedulePublished published) {
        String key = key(published.version());
        repository
                .createDeployment()
                .name(key)
                .addModelInstance(
                        key + ".bpmn",
                        ExecutableSchedule.of(key, published.version().schedule()))
                .deploy();
    }

    /**
     * Migrates the instance where the new version has the same way behind it. Where that way has changed, a migrated
     * instance would skip the new steps or wait for ever at a join, so it ends and {@link #follow} starts another.
     */
    @EventListener
    void on(ScheduleAmended amended) {
        instance(amended.participantId()).ifPresent(instance -> {
            Set<String> resting = tokens.of(amended.participantId(), amended.from());
            Schedule from = amended.from().schedule();
            Schedule to = amended.to().schedule();
            if (!amended.samePosition() || !resting.stream().allMatch(id -> isAlike(id, from, to))) {
                runtime.deleteProcessInstance(instance.getId(), "Amended");
                return;
            }
            MigrationPlanBuilder plan =
                    runtime.createMigrationPlan(instance.getProcessDefinitionId(), definitionId(amended.to()));
            resting.forEach(id -> plan.mapActivities(id, id));
            runtime.newMigration(plan.build())
                    .processInstanceIds(instance.getId())
                    .execute();
        });
    }

    /**
     * Wakes the participant's processes, which moves them on. They cannot move back, as they must when a late result or
     * an extension brings back a visit that was passed, so then the schedule's instance starts again.
     */
    void follow(UUID participantId) {
        Position position = steps.position(participantId).orElseThrow();
        boolean withdrawn = position.participant().status() == Participant.Status.WITHDRAWN;
        if (withdrawn) {
            instance(participantId).ifPresent(instance -> runtime.deleteProcessInstance(instance.getId(), "Withdrawn"));
        }
        wake(position);
        if (withdrawn) {
            return;
        }
        Set<String> resting = tokens.of(participantId, position.version());
        // Waking may itself have passed a step or decided a branch, so look again before starting over.
        if (!restsAtFrontier(resting, position)
                && !restsAtFrontier(resting, steps.position(participantId).orElseThrow())) {
            instance(participantId)
                    .ifPresent(stale -> runtime.deleteProcessInstance(stale.getId(), "An earlier step is open again"));
            runtime.startProcessInstanceByKey(key(position.version()), participantId.toString());
        }
        startWindows(participantId);
    }

    /** Most changes leave the visits to come as they were, and those would only set the same timer again. */
    private void wake(Position position) {
        Map<String, Instant> timers = position.wakesToCome();
        for (Tokens.Listener listener : tokens.listeners(position.participant().id())) {
            Instant timer = timers.get(listener.step());
            if (timer == null || !timer.equals(listener.timer())) {
                runtime.signal(listener.executionId());
            }
        }
    }

    void startWindows(UUID participantId) {
        for (UUID windowId : windows.wake(participantId)) {
            runtime.startProcessInstanceByKey(
                    "window", participantId.toString(), Map.of(Instances.WINDOW_ID, windowId.toString()));
        }
    }

    Optional<ProcessInstance> instance(UUID participantId) {
        return runtime.createProcessInstanceQuery().processInstanceBusinessKey(participantId.toString()).list().stream()
                .filter(instance -> instance.getProcessDefinitionKey().startsWith(KEY_PREFIX))
                .findFirst();
    }

    private static boolean restsAtFrontier(Set<String> resting, Position position) {
        return position.course().frontier().stream().map(Step::id).allMatch(resting::contains);
    }

    private static boolean isAlike(String stepId, Schedule from, Schedule to) {
        return from.step(stepId).map(Object::getClass).equals(to.step(stepId).map(Object::getClass))
                && from.into(stepId).size() == to.into(stepId).size();
    }

    private String definitionId(ScheduleVersion version) {
        return repository
                .createProcessDefinitionQuery()
                .processDefinitionKey(key(version))
                .singleResult()
                .getId();
    }

    static String key(ScheduleVersion version) {
        return KEY_PREFIX + version.id().toString().replace("-", "");
    }
}
