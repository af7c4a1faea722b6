package org.studyloom.workflow;

import java.util.Map;
import org.camunda.bpm.engine.RuntimeService;
import org.camunda.bpm.engine.TaskService;
import org.camunda.bpm.engine.delegate.JavaDelegate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.EventListener;
import org.studyloom.signature.Chasing;
import org.studyloom.signature.RequestEvent;
import org.studyloom.signature.SignatureSteps;

/** Runs {@code signature.bpmn} for each signature request. The business key is the request's id. */
@Configuration(proxyBeanMethods = false)
class SignatureProcesses {
    private final RuntimeService runtime;
    private final TaskService userTasks;

    SignatureProcesses(RuntimeService runtime, TaskService userTasks) {
        this.runtime = runtime;
        this.userTasks = userTasks;
    }

    @EventListener
    void on(RequestEvent.Opened opened) {
        String key = opened.requestId().toString();
        Map<String, Object> terms = Map.of(
                "signerRole", Chasing.signerOf(opened.type(), false).code(),
                "countersign", opened.countersign(),
                "locks", opened.locks());
        if (opened.again()) {
            runtime.startProcessInstanceByMessage("signed_record_amended", key, terms);
        } else {
            runtime.startProcessInstanceByKey("signature", key, terms);
        }
    }

    @EventListener
    void on(RequestEvent.Decided decided) {
        String turn = userTasks
                .createTaskQuery()
                .processInstanceBusinessKey(decided.requestId().toString())
                .singleResult()
                .getId();
        userTasks.complete(turn, Map.of("signed", decided.signed()));
    }

    @EventListener
    void on(RequestEvent.CalledOff calledOff) {
        runtime.createMessageCorrelation("signature_called_off")
                .processInstanceBusinessKey(calledOff.requestId().toString())
                .correlateAll();
    }

    @Bean
    JavaDelegate remindSigners(Chasing chasing) {
        return execution -> chasing.remind(Instances.businessKey(execution));
    }

    @Bean
    JavaDelegate escalateSignature(Chasing chasing) {
        return execution -> chasing.escalate(Instances.businessKey(execution));
    }

    @Bean
    JavaDelegate askForCountersignature(SignatureSteps steps) {
        return execution -> steps.askForCountersignature(Instances.businessKey(execution));
    }

    @Bean
    JavaDelegate lockSignedRecord(SignatureSteps steps) {
        return execution -> steps.lock(Instances.businessKey(execution));
    }

    @Bean
    JavaDelegate completeSignature(SignatureSteps steps) {
        return execution -> steps.complete(Instances.businessKey(execution));
    }
}
