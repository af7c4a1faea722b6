package org.studyloom.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.assertThat;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.init;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.task;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Date;
import java.util.Map;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.runtime.ProcessInstance;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Role;
import org.studyloom.participant.Participant;

class EscalationProcessTest extends RunningStudyTest {
    @Autowired
    ProcessEngine engine;

    Participant participant;
    String taskId;
    ProcessInstance escalation;

    @BeforeEach
    void letBaselineFallOverdue() throws Exception {
        init(engine);
        publish(TWO_VISITS);
        participant = enrol("S-001");
        advanceTo("2027-01-07T09:00");
        taskId = tasks("open").get(0).path("id").asText();
        escalation = runtime.createProcessInstanceQuery()
                .processInstanceBusinessKey(taskId)
                .singleResult();
    }

    @Test
    void theTableRoutesItAndACoordinatorClaimsAndResolvesIt() throws Exception {
        assertThat(task("work", escalation))
                .hasCandidateGroup("site_coordinator")
                .hasDueDate(Date.from(at("2027-01-08T23:00")));
        assertThat(task("work", escalation).getPriority()).isEqualTo(60);
        Caller coordinator = staff.as(Role.SITE_COORDINATOR, study.berlin());

        Caller.json(coordinator.post("/api/tasks/{id}/claim", Map.of(), taskId));
        assertThat(task("work", escalation)).isAssignedTo(coordinator.id().toString());
        Caller.json(coordinator.post("/api/tasks/{id}/resolve", Map.of("outcome", "On holiday"), taskId));

        assertThat(isLive(escalation)).isFalse();
        advanceTo("2027-01-12T00:00");
        assertThat(states(participant)).startsWith("ignored");
        assertThat(tasks("open")).isEmpty();
    }

    @Test
    void anOverdueTaskGoesUpToTheInvestigator() throws Exception {
        Caller investigator = staff.as(Role.INVESTIGATOR, study);
        String mine = "/api/studies/{id}/tasks?mine=true";
        assertThat(items(Caller.json(investigator.get(mine, study.id())))).isEmpty();

        advanceTo("2027-01-09T09:00");

        assertThat(task("work", escalation)).hasCandidateGroup("investigator");
        assertThat(texts(items(Caller.json(investigator.get(mine, study.id()))), "id"))
                .containsExactly(taskId);
    }

    @Test
    void itClosesItselfWhenTheVisitIsDone() throws Exception {
        complete(window(participant, "baseline"));

        assertThat(isLive(escalation)).isFalse();
        assertThat(texts(tasks("closed"), "id")).containsExactly(taskId);
    }

    @Test
    void aWindowAboutToCloseIsMoreUrgent() throws Exception {
        publish(TWO_VISITS.replace("'after_hours': 72", "'after_hours': 170"));
        enrol("S-002");

        advanceTo("2027-01-14T11:00");

        JsonNode first = tasks("open").get(0);
        assertThat(first.path("participant_code").asText()).isEqualTo("S-002");
        assertThat(first.path("priority").asInt()).isEqualTo(80);
    }

    @Test
    void aJobOutOfRetriesBecomesATaskThatTriesItAgain() throws Exception {
        String closing = engine.getManagementService()
                .createJobQuery()
                .processInstanceId(instance(participant, "window").getId())
                .singleResult()
                .getId();
        clock.freezeAt(at("2027-01-11T23:00"));
        jdbc.sql("alter table visit_window add constraint broken check (not closed) not valid")
                .update();
        try {
            for (int attempt = 0; attempt < 5; attempt++) {
                assertThatThrownBy(() -> engine.getManagementService().executeJob(closing))
                        .hasMessageContaining("broken");
            }
        } finally {
            jdbc.sql("alter table visit_window drop constraint broken").update();
        }
        JsonNode stalled = tasks("open").get(0);
        assertThat(stalled.path("kind").asText()).isEqualTo("stalled_process");

        Caller.json(admin().post(
                        "/api/tasks/{id}/resolve",
                        Map.of("outcome", "Mended"),
                        stalled.path("id").asText()));
        advanceTo("2027-01-11T23:01");

        assertThat(timesOf(participant, "window.missed")).hasSize(1);
    }
}
