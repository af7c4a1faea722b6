package org.studyloom.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.camunda.bpm.engine.RepositoryService;
import org.camunda.bpm.engine.RuntimeService;
import org.camunda.bpm.model.bpmn.Bpmn;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.EngineTest;

class KnownDefinitionsTest extends EngineTest {
    @Autowired
    RepositoryService repository;

    @Autowired
    RuntimeService runtime;

    @Test
    void aNewerVersionComesIntoUseAndRunningInstancesKeepTheirs() {
        deploy("old");
        String running = start();

        deploy("new");

        await().until(() -> runtime.getActiveActivityIds(start()).contains("new"));
        runtime.signal(running);
        assertThat(runtime.getActiveActivityIds(running)).containsExactly("after_old");
    }

    private String start() {
        return runtime.startProcessInstanceByKey("versioned").getId();
    }

    private void deploy(String step) {
        repository
                .createDeployment()
                .addModelInstance(
                        "versioned.bpmn",
                        Bpmn.createExecutableProcess("versioned")
                                .startEvent()
                                .receiveTask(step)
                                .receiveTask("after_" + step)
                                .done())
                .deploy();
    }
}
