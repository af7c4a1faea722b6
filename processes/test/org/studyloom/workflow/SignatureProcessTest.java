package org.studyloom.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.assertThat;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.init;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.task;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.runtime.ProcessInstance;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.SignedStudyTest;
import org.studyloom.access.Role;
import org.studyloom.signature.RecordSignature;

class SignatureProcessTest extends SignedStudyTest {
    @Autowired
    ProcessEngine engine;

    Caller investigator;
    UUID request;
    ProcessInstance process;

    @BeforeEach
    void requestTwoSignaturesAndALock() throws Exception {
        init(engine);
        investigator = staff.as(Role.INVESTIGATOR, study.berlin());
        request = id(Caller.json(admin().post(
                        "/api/records/casebook/{id}/signature-requests",
                        Map.of("meaning", "approval", "countersign", true, "lock", true),
                        participant.id())));
        process = running();
    }

    @Test
    void twoPeopleSignAndTheRecordIsLocked() throws Exception {
        assertThat(process).isWaitingAtExactly("sign");
        assertThat(task("sign", process)).hasCandidateGroup("investigator");
        assertThat(waitingFor(investigator)).containsExactly(request.toString());

        sign(investigator, "casebook", participant.id());
        assertThat(process).isWaitingAtExactly("countersign");
        assertThat(signatures.covers(session)).isFalse();
        assertThat(waitingFor(investigator)).isEmpty();
        trySigning(investigator, "casebook", participant.id()).andExpect(status().isConflict());

        sign(admin(), "casebook", participant.id());
        assertThat(isLive(process)).isFalse();
        assertThat(signatures.covers(session)).isTrue();
        amendCough(6).andExpect(status().isForbidden());
    }

    @Test
    void aRejectionNeedsAReasonAndEndsIt() throws Exception {
        String reject = "/api/signature-requests/{id}/reject";
        investigator.post(reject, Map.of("reason", " "), request).andExpect(status().isUnprocessableEntity());
        staff.as(Role.MONITOR, study).post(reject, REASON, request).andExpect(status().isForbidden());

        investigator
                .post(reject, REASON, request)
                .andExpect(jsonPath("$.status").value("rejected"));
        assertThat(isLive(process)).isFalse();
        amendCough(6).andExpect(status().isCreated());
    }

    @Test
    void aRefusedCountersignatureLeavesTheFirstWithoutForce() throws Exception {
        sign(investigator, "casebook", participant.id());
        Caller.json(admin().post("/api/signature-requests/{id}/reject", REASON, request));

        assertThat(isLive(process)).isFalse();
        assertThat(signatures.ofParticipant(participant.id()))
                .extracting(RecordSignature::state)
                .containsExactly(RecordSignature.SignatureState.NOT_COUNTERSIGNED);
    }

    @Test
    void eachSignerIsRemindedAndThenTheAdministratorIsTold() throws Exception {
        for (Caller signer : List.of(investigator, admin())) {
            advance(Duration.ofHours(47));
            assertThat(tasks("open")).isEmpty();
            advance(Duration.ofHours(1));
            assertThat(texts(tasks("open"), "role")).containsExactly("investigator");
            advance(Duration.ofDays(5));
            assertThat(texts(tasks("open"), "role")).containsExactlyInAnyOrder("investigator", "study_admin");

            sign(signer, "casebook", participant.id());
            assertThat(tasks("open")).isEmpty();
        }
        assertThat(isLive(process)).isFalse();
    }

    @Test
    void anAmendmentBetweenTheSignaturesStartsOver() throws Exception {
        sign(investigator, "casebook", participant.id());
        Caller.json(amendCough(6));

        assertThat(isLive(process)).isFalse();
        assertThat(running()).isWaitingAtExactly("sign").variables().containsEntry("countersign", true);
        assertThat(requests("casebook", participant.id())).containsExactly("superseded", "awaiting_signature");
    }

    @Test
    void cancellingEndsItAndItsReminder() throws Exception {
        advance(Duration.ofDays(2));
        Caller.json(admin().post("/api/signature-requests/{id}/cancel", REASON, request));

        assertThat(isLive(process)).isFalse();
        assertThat(tasks("open")).isEmpty();
    }

    private ProcessInstance running() {
        return runtime.createProcessInstanceQuery()
                .processDefinitionKey("signature")
                .singleResult();
    }

    private List<String> waitingFor(Caller signer) throws Exception {
        return texts(
                items(Caller.json(signer.get("/api/studies/{id}/signature-requests?mine=true", study.id()))), "id");
    }
}
