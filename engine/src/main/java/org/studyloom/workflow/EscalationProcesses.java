package org.studyloom.workflow;

import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Objects;
import java.util.UUID;
import org.camunda.bpm.engine.RuntimeService;
import org.camunda.bpm.engine.TaskService;
import org.camunda.bpm.engine.delegate.JavaDelegate;
import org.camunda.bpm.engine.variable.Variables;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.EventListener;
import org.studyloom.access.Role;
import org.studyloom.platform.Words;
import org.studyloom.task.Concern;
import org.studyloom.task.TaskEvent;
import org.studyloom.task.Tasks;

/** Runs {@code escalation.bpmn} for each staff task. The business key is the task's id. */
@Configuration(proxyBeanMethods = false)
class EscalationProcesses {
    private final RuntimeService runtime;
    private final TaskService userTasks;

    EscalationProcesses(RuntimeService runtime, TaskService userTasks) {
        this.runtime = runtime;
        this.userTasks = userTasks;
    }

    @EventListener
    void on(TaskEvent.Raised raised) {
        Concern.Routing routing = raised.concern().routing();
        runtime.startProcessInstanceByKey(
                "escalation",
                raised.taskId().toString(),
                Variables.putValue("kind", Words.of(raised.concern().kind()))
                        .putValueTyped("hoursLeft", Variables.longValue(routing.hoursLeft(), true))
                        .putValueTyped("givenRole", Variables.stringValue(routing.role(), true))
                        .putValueTyped("givenDueHours", Variables.integerValue(routing.dueHours(), true)));
    }

    @EventListener
    void on(TaskEvent.Assigned assigned) {
        userTasks.setAssignee(userTask(assigned.taskId()), Objects.toString(assigned.accountId(), null));
    }

    @EventListener
    void on(TaskEvent.Resolved resolved) {
        userTasks.complete(userTask(resolved.task().id()));
    }

    @EventListener
    void on(TaskEvent.Closed closed) {
        runtime.createMessageCorrelation("cause_gone")
                .processInstanceBusinessKey(closed.taskId().toString())
                .correlateAll();
    }

    @Bean
    JavaDelegate listTask(Tasks tasks) {
        return execution -> {
            String role = (String)
                    Objects.requireNonNullElse(execution.getVariable("givenRole"), execution.getVariable("tableRole"));
            int hours = (Integer) Objects.requireNonNullElse(
                    execution.getVariable("givenDueHours"), execution.getVariable("tableDueHours"));
            Instant dueAt = tasks.route(
                    Instances.businessKey(execution),
                    Role.of(role),
                    (Integer) execution.getVariable("priority"),
                    Duration.ofHours(hours));
            execution.setVariable("role", Variables.stringValue(role, true));
            execution.setVariable("dueAt", Variables.dateValue(Date.from(dueAt), true));
        };
    }

    @Bean
    JavaDelegate passTaskUp(Tasks tasks) {
        return execution -> {
            UUID taskId = Instances.businessKey(execution);
            if (tasks.passUp(taskId)) {
                userTasks.addCandidateGroup(userTask(taskId), Role.INVESTIGATOR.code());
            }
        };
    }

    private String userTask(UUID taskId) {
        return userTasks
                .createTaskQuery()
                .processInstanceBusinessKey(taskId.toString())
                .singleResult()
                .getId();
    }
}
