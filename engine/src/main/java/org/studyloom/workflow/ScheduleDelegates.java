package org.studyloom.workflow;

import java.util.UUID;
import org.camunda.bpm.engine.delegate.ExecutionListener;
import org.camunda.bpm.engine.delegate.JavaDelegate;
import org.camunda.bpm.engine.variable.Variables;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.studyloom.branch.Branches;
import org.studyloom.calendar.Due;
import org.studyloom.calendar.ScheduleSteps;

/** The service tasks of {@code visit.bpmn} and {@code hold.bpmn}, and the listener on a schedule's branches. */
@Configuration(proxyBeanMethods = false)
class ScheduleDelegates {
    @Bean
    JavaDelegate startWindows(ScheduleSteps steps, ScheduleProcesses processes) {
        return execution -> {
            UUID participantId = Instances.businessKey(execution);
            Due due;
            do {
                processes.startWindows(participantId);
                due = steps.visitDue(participantId, Instances.callingStep(execution));
            } while (due.what() == Due.What.OPENING);
            Instances.answer(execution, due);
        };
    }

    @Bean
    JavaDelegate checkHold(ScheduleSteps steps) {
        return execution -> {
            boolean done = steps.isDone(Instances.businessKey(execution), Instances.callingStep(execution));
            execution.setVariable("done", Variables.booleanValue(done, true));
        };
    }

    @Bean
    ExecutionListener chooseBranch(Branches branches) {
        return execution -> {
            String next = branches.next(Instances.businessKey(execution), execution.getCurrentActivityId());
            execution.setVariable("next", Variables.stringValue(next, true));
        };
    }
}
