package org.studyloom.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.assertThat;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.externalTask;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.init;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.job;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.processInstanceQuery;

import java.time.Duration;
import java.util.Date;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.runtime.ProcessInstance;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.redcap.RedcapStudyTest;

class RedcapPushProcessTest extends RedcapStudyTest {
    @Autowired
    private ProcessEngine engine;

    private ProcessInstance push;

    @BeforeEach
    void useTheEngine() {
        init(engine);
    }

    @Test
    void aScoredSessionGoesStraightToTheWorker() throws Exception {
        score("");

        assertThat(push).isWaitingAtExactly("deliver").variables().containsOnlyKeys("destination", "targetId");
        assertThat(delivery()).isWaitingAtExactly("send");
        assertThat(externalTask(delivery())).hasTopicName("deliver-redcap");

        sendWhatIsDue();
        assertEndedAs("sent");
    }

    @Test
    void aPassingFaultWaitsLongerEachTime() throws Exception {
        score("");
        standIn.answerNextImport(503, "Down for maintenance");
        standIn.answerNextImport(502, "Bad gateway");

        sendWhatIsDue();
        assertThat(delivery()).isWaitingAtExactly("wait");
        assertThat(job(delivery())).hasDueDate(Date.from(START.plusSeconds(60)));
        advance(Duration.ofMinutes(1));
        assertThat(job(delivery())).hasDueDate(Date.from(START.plusSeconds(360)));
        assertThat(syncTasks()).isEmpty();

        advance(Duration.ofMinutes(5));
        assertEndedAs("sent");
    }

    @Test
    void aFaultThatLastsWaitsForTheDataManagerWhoCanRetry() throws Exception {
        score("");
        for (int attempt = 0; attempt < 7; attempt++) {
            standIn.answerNextImport(503, "Down for maintenance");
        }

        advance(Duration.ofDays(1));
        assertThat(delivery()).isWaitingAtExactly("decision").isWaitingFor("delivery_retried", "delivery_dismissed");
        assertThat(syncTasks()).hasSize(1);

        retryAll();
        assertThat(delivery()).isWaitingAtExactly("send");
        sendWhatIsDue();
        assertEndedAs("sent");
    }

    @Test
    void aRefusedPushCanBeGivenUp() throws Exception {
        score("");
        project.lock("S-001", true);
        sendWhatIsDue();

        Caller.json(admin().post(
                        "/api/studies/{study}/deliveries/{id}/dismiss", REASON, study.id(), push.getBusinessKey()));

        assertEndedAs("skipped");
    }

    @Test
    void aPushThatADeadNodeHadTakenIsSentOnceItsLockLapses() throws Exception {
        score("");
        engine.getExternalTaskService().lock(externalTask(delivery()).getId(), "dead node", 60_000);
        sendWhatIsDue();
        assertThat(delivery()).isWaitingAtExactly("send");

        clock.freezeAt(START.plusSeconds(61));
        sendWhatIsDue();

        assertEndedAs("sent");
    }

    @Test
    void aPushStopsWaitingWhenItsMappingNoLongerAsksForASignature() throws Exception {
        String mapping = score("'push_after': 'signature',");
        sendWhatIsDue();
        assertThat(push).isWaitingAtExactly("signed");

        Caller.json(
                admin().put("/api/studies/{study}/redcap/mappings/{id}", mapping("", CORRECT), study.id(), mapping));
        sendWhatIsDue();

        assertEndedAs("sent");
    }

    private String score(String more) throws Exception {
        String mapping = sendCorrectAnswers(more);
        play(enrol("S-001"), "baseline", 20);
        push = processInstanceQuery().processDefinitionKey("redcap-push").singleResult();
        return mapping;
    }

    private ProcessInstance delivery() {
        return processInstanceQuery().superProcessInstanceId(push.getId()).singleResult();
    }

    /** The engine keeps no history, so the log shows which end was reached. */
    private void assertEndedAs(String status) throws Exception {
        assertThat(isLive(push)).isFalse();
        assertThat(outcomes()).containsExactly(status);
        assertThat(project.rows()).hasSize(status.equals("sent") ? 1 : 0);
        assertThat(syncTasks()).isEmpty();
    }
}
