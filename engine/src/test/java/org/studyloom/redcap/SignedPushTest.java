package org.studyloom.redcap;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.SignedStudyTest;
import org.studyloom.access.OutboundAddresses;
import org.studyloom.redcap.mapping.Dictionaries;
import org.studyloom.redcap.standin.StandIn;
import org.studyloom.redcap.standin.StandInProject;

/** What signing, amending and excluding a session do to its push. */
class SignedPushTest extends SignedStudyTest {
    @Autowired
    private OutboundAddresses addresses;

    @Autowired
    private ProcessEngine engine;

    private final StandInProject project = new StandInProject(Dictionaries.clinic());
    private StandIn standIn;

    @BeforeEach
    void connect() throws Exception {
        BpmnAwareTests.init(engine);
        standIn = new StandIn(project, 0, () -> {});
        addresses.allow(standIn.url(), "A test's stand-in");
        project.store(List.of(Map.of("subject", "S-001")), false);
        Caller.json(admin().put(
                        RedcapStudyTest.SITE,
                        Map.of("url", standIn.url(), "token", StandIn.TOKEN),
                        study.id(),
                        study.berlin().id()));
    }

    @AfterEach
    void disconnect() {
        standIn.close();
        addresses.remove(standIn.url());
    }

    @Test
    void aPushWaitsForASignatureAndAfterAnAmendmentForANewOne() throws Exception {
        mapCough("'push_after': 'signature',");
        assertThat(cough()).isNull();
        BpmnAwareTests.assertThat(runtime.createProcessInstanceQuery()
                        .processDefinitionKey("redcap-push")
                        .singleResult())
                .isWaitingAtExactly("signed");

        sign(admin(), "session", session);
        assertThat(cough()).isEqualTo("5");
        Caller.json(amendCough(6));
        assertThat(cough()).isEqualTo("5");
        sign(admin(), "casebook", participant.id());
        assertThat(cough()).isEqualTo("6");
        assertThat(standIn.imports()).isEqualTo(2);
    }

    @Test
    void anExcludedSessionLeavesRedcap() throws Exception {
        mapCough("'form_status': 'complete',");
        assertThat(cough()).isEqualTo("5");

        Caller.json(admin().post("/api/sessions/{id}/exclude", REASON, session));

        assertThat(cough()).isNull();
        assertThat(project.rows()).containsExactly(Map.of("subject", "S-001", "tests_complete", "0"));
    }

    @Test
    void webhooksHearOfEachSignedRecordWithOrWithoutASite() throws Exception {
        Map<String, Object> webhook =
                Map.of("name", "Archive", "url", standIn.url(), "events", List.of("record_signed"));
        Caller.json(admin().post("/api/studies/{id}/webhooks", webhook, study.id()));

        sign(admin(), "session", session);
        sign(admin(), "protocol", study.id());
        advance(Duration.ZERO);

        // The stand-in is no receiver, and refuses both.
        assertThat(standIn.imports()).isZero();
        assertThat(tasks("open"))
                .filteredOn(task -> task.get("kind").asText().equals("failed_sync"))
                .hasSize(2);
        List<JsonNode> log = items(Caller.json(admin().get("/api/studies/{id}/deliveries", study.id())));
        JsonNode detail = Caller.json(admin().get(
                        "/api/studies/{study}/deliveries/{id}",
                        study.id(),
                        log.get(0).get("id").asText()));
        assertThat(detail.get("content").asText())
                .contains("\"type\":\"record.signed\"", "\"site\":null", "\"record_type\":\"protocol\"");
    }

    private void mapCough(String more) throws Exception {
        JsonNode mapping = RedcapStudyTest.mapping(
                more, "{'source_type': 'response', 'source_path': 'habits.cough', 'redcap_field': 'correct'}");
        UUID id = id(Caller.json(admin().post("/api/studies/{id}/redcap/mappings", mapping, study.id())));
        Caller.json(admin().post("/api/studies/{study}/redcap/mappings/{id}/send", Map.of(), study.id(), id));
    }

    /** Once all that is due has been sent. */
    private @Nullable String cough() {
        advance(Duration.ZERO);
        return project.rows().get(0).get("correct");
    }
}
