package org.studyloom.workflow;

import java.util.UUID;
import org.camunda.bpm.engine.delegate.DelegateExecution;
import org.camunda.bpm.engine.delegate.JavaDelegate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.studyloom.calendar.WindowSteps;

/** The service tasks of {@code window.bpmn}. */
@Configuration(proxyBeanMethods = false)
class WindowDelegates {
    @Bean
    JavaDelegate findWindowDue(WindowSteps steps) {
        return execution -> Instances.answer(execution, steps.due(Instances.businessKey(execution), window(execution)));
    }

    @Bean
    JavaDelegate openWindow(WindowSteps steps) {
        return execution -> steps.open(window(execution));
    }

    @Bean
    JavaDelegate remindOfWindow(WindowSteps steps) {
        return execution -> steps.remind(window(execution));
    }

    @Bean
    JavaDelegate escalateWindow(WindowSteps steps) {
        return execution -> steps.escalate(window(execution));
    }

    @Bean
    JavaDelegate closeWindow(WindowSteps steps) {
        return execution -> steps.close(window(execution));
    }

    private static UUID window(DelegateExecution execution) {
        return UUID.fromString((String) Instances.stillThere(execution.getVariable(Instances.WINDOW_ID)));
    }
}
