package org.studyloom.redcap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.access.Role;
import org.studyloom.instrument.Batteries;
import org.studyloom.participant.Participant;
import org.studyloom.session.Phones;
import org.studyloom.survey.Envelope;
import org.studyloom.survey.Profile;
import org.studyloom.surveydesign.TestSurveys;

class PushTest extends RedcapStudyTest {
    @Autowired
    private Phones phones;

    @Autowired
    private TestSurveys surveys;

    @Autowired
    private Batteries published;

    @Test
    void anUploadThatIsRepeatedGivesOnePushOfOnlyTheMappedFields() throws Exception {
        project.event("base_arm_1", "intake", "tests").groups("berlin");
        publish(TWO_VISITS);
        connect("{'creates_records': true, 'data_access_group': 'berlin'}");
        map(
                "'redcap_event_name': 'base_arm_1', 'form_status': 'complete',",
                CORRECT
                        + ", {'source_type': 'metadata', 'source_path': 'session.completed_at', 'redcap_field': 'seen_at'}");
        Phones.Phone phone = phones.of(enrol("S-001"));
        UUID id = UUID.randomUUID();

        for (int time = 0; time < 4; time++) {
            Caller.json(phone.api().post("/api/sessions", phone.opening(id, START)));
            Caller.json(phone.send(id, phone.dsst(id, 18, 2)));
            phone.complete(id, START);
            sendWhatIsDue();
        }

        assertThat(standIn.imports()).isOne();
        assertThat(outcomes()).containsExactly("sent");
        assertThat(project.rows())
                .containsExactly(Map.of(
                        "subject", "S-001",
                        "redcap_event_name", "base_arm_1",
                        "redcap_data_access_group", "berlin",
                        "correct", "18",
                        "seen_at", "2027-01-04 10:00",
                        "tests_complete", "2"));
        String detail =
                "/api/studies/{study}/deliveries/" + log().get(0).get("id").asText();
        assertThat(Caller.json(admin().get(detail, study.id())).get("content").asText())
                .contains("\"correct\":\"18\"");
        staff.as(Role.DATA_MANAGER, study.toronto()).get(detail, study.id()).andExpect(status().isNotFound());
    }

    @Test
    void anAmendmentIsSentAgainAndEmptiesOnlyWhatWeHadFilled() throws Exception {
        surveys.publish(study.id(), "habits", json("""
                {'elements': [{'type': 'number', 'name': 'sleep'}, {'type': 'comment', 'name': 'notes'},
                  {'type': 'boolean', 'name': 'smoker'}, {'type': 'checkbox', 'name': 'pets', 'choices': ['cat', 'dog']}]}"""), Profile.JSPSYCH_V2);
        published.publish(
                study.id(),
                json("{'code': 'core', 'name': 'Core', 'steps': [{'type': 'survey', 'survey': 'habits'}]}"));
        publish(TWO_VISITS);
        connect("{}");
        project.store(List.of(Map.of("subject", "S-001", "notes", "Typed in REDCap")), false);
        map(
                "",
                Stream.of("sleep one_place", "notes notes", "smoker smoker", "pets pets")
                        .map(pair -> "{'source_type': 'response', 'source_path': 'habits."
                                + pair.replace(" ", "', 'redcap_field': '") + "'}")
                        .collect(Collectors.joining(",")));
        Participant participant = enrol("S-001");
        Phones.Phone phone = phones.of(participant);
        Caller.json(phone.api()
                .post(
                        "/api/participants/me/activities/{id}/submit",
                        Envelope.of(Map.of("sleep", tree("22"), "smoker", tree("false"), "pets", tree("['dog']"))),
                        phone.baseline() + ".habits"));
        sendWhatIsDue();
        assertThat(project.rows().get(0)).contains(entry("one_place", "22.0"), entry("pets___dog", "1"));

        JsonNode responses = Caller.json(admin().get("/api/participants/{id}/responses", participant.id()));
        Caller.json(admin().post(
                        "/api/responses/{id}/amendments",
                        tree("{'answers': {'sleep': null, 'pets': null}, 'reason': 'Not theirs'}"),
                        responses.at("/items/0/response/id").asText()));
        sendWhatIsDue();

        assertThat(project.rows())
                .containsExactly(Map.of(
                        "subject",
                        "S-001",
                        "notes",
                        "Typed in REDCap",
                        "smoker",
                        "0",
                        "pets___cat",
                        "0",
                        "pets___dog",
                        "0"));
        assertThat(outcomes()).containsExactly("sent", "sent");
    }

    @Test
    void aSuccessStatusWithNothingStoredIsAFailure() throws Exception {
        sendCorrectAnswers("");
        standIn.answerNextImport(200, "{\"count\": 0}");
        standIn.answerNextImport(200, "<!DOCTYPE html><title>Sign in</title>");
        play(enrol("S-001"), "baseline", 20);

        sendWhatIsDue();
        assertThat(outcomes()).containsExactly("failed");
        assertThat(texts(syncTasks(), "detail")).singleElement().asString().contains("stored 0 of 1 record");

        retryAll();
        sendWhatIsDue();
        assertThat(outcomes()).containsExactly("failed");
        assertThat(texts(syncTasks(), "detail")).singleElement().asString().contains("200 with a web page");
    }

    @Test
    void oneRefusedRecordHoldsUpNoOtherAndItsTaskQuotesRedcap() throws Exception {
        publish(TWO_VISITS);
        connect("{}");
        map("", CORRECT);
        project.store(List.of(Map.of("subject", "S-001"), Map.of("subject", "S-002")), false);
        project.lock("S-002", true);
        Stream.of("S-001", "S-002", "S-003").forEach(code -> play(enrol(code), "baseline", 37));

        sendWhatIsDue();

        assertThat(outcomes()).containsExactly("failed", "failed", "sent");
        assertThat(project.rows())
                .containsExactly(Map.of("subject", "S-001", "correct", "37"), Map.of("subject", "S-002"));
        assertThat(texts(syncTasks(), "role")).containsExactly("data_manager", "data_manager");
        assertThat(String.join(" ", texts(syncTasks(), "detail")))
                .contains(
                        "REDCap refused correct: \"This field is located on a form that is locked.",
                        "REDCap has no record S-003")
                .doesNotContain("37");

        project.lock("S-002", false);
        retryAll();
        sendWhatIsDue();
        assertThat(texts(syncTasks(), "participant_code")).containsExactly("S-003");
    }

    @Test
    void aBacklogGoesInBatchesAndABanStopsItWithOneTask() throws Exception {
        project.repeating("", "tests");
        project.store(
                List.of(Map.of(
                        "subject",
                        "S-001",
                        "redcap_repeat_instrument",
                        "tests",
                        "redcap_repeat_instance",
                        "1",
                        "correct",
                        "99")),
                false);
        queueInstances(105);
        standIn.answerNextImport(200, "Your IP address has been banned due to suspected abuse.");
        int before = standIn.requests();

        advance(Duration.ofDays(1));

        assertThat(standIn.requests() - before).isEqualTo(5);
        assertThat(outcomes()).hasSize(105).containsOnly("failed");
        assertThat(texts(syncTasks(), "detail")).singleElement().asString().contains("banned");

        retryAll();
        sendWhatIsDue();

        assertThat(standIn.imports()).isEqualTo(3);
        assertThat(project.rows())
                .hasSize(106)
                .filteredOn(row -> "99".equals(row.get("correct")))
                .hasSize(1);
        assertThat(syncTasks()).isEmpty();
    }

    @Test
    void oneSessionIsNeverWrittenOverAnother() throws Exception {
        sendCorrectAnswers("");
        Participant participant = enrol("S-001");
        play(participant, "baseline", 20);
        advance(Duration.ofDays(28));
        play(participant, "week_4", 30);

        sendWhatIsDue();

        assertThat(project.rows()).containsExactly(Map.of("subject", "S-001", "correct", "20"));
        assertThat(texts(syncTasks(), "detail")).singleElement().asString().contains("one session over another");
    }

    @Test
    void norDoesASecondMappingWriteOverTheFirsts() throws Exception {
        sendCorrectAnswers("'visits': ['baseline'],");
        JsonNode second = tree("{'mapping_name': 'Later', 'battery': 'core', 'visits': ['week_4'], 'field_mappings': ["
                + CORRECT + "]}");
        Caller.json(admin().post("/api/studies/{id}/redcap/mappings", second, study.id()));
        Participant participant = enrol("S-001");
        play(participant, "baseline", 20);
        advance(Duration.ofDays(28));
        play(participant, "week_4", 30);

        sendWhatIsDue();

        assertThat(project.rows()).containsExactly(Map.of("subject", "S-001", "correct", "20"));
        assertThat(texts(syncTasks(), "detail")).singleElement().asString().contains("one session over another");
    }

    @Test
    void aSessionThatWentToTheWrongEventGivesWayOnceTheMappingIsCorrected() throws Exception {
        project.event("base_arm_1", "tests").event("later_arm_1", "tests");
        String everyVisit = "'redcap_event_name': 'later_arm_1',";
        String id = sendCorrectAnswers(everyVisit);
        Participant participant = enrol("S-001");
        play(participant, "baseline", 20);
        advance(Duration.ofDays(28));
        play(participant, "week_4", 30);
        sendWhatIsDue();

        String rule = "'events': [{'visit': 'baseline', 'redcap_event_name': 'base_arm_1'}],";
        String path = "/api/studies/{study}/redcap/mappings/{id}";
        Caller.json(admin().put(path, mapping(everyVisit + rule, CORRECT), study.id(), id));
        Caller.json(admin().post(path + "/send", Map.of(), study.id(), id));
        sendWhatIsDue();

        assertThat(project.rows())
                .extracting(row -> row.get("redcap_event_name") + " " + row.get("correct"))
                .containsExactlyInAnyOrder("base_arm_1 20", "later_arm_1 30");
        assertThat(syncTasks()).isEmpty();
    }

    @Test
    void sendingExistingSessionsEmptiesOneThatWasExcludedWhileTheMappingWasOff() throws Exception {
        String id = sendCorrectAnswers("");
        UUID session = play(enrol("S-001"), "baseline", 20);
        sendWhatIsDue();
        String path = "/api/studies/{study}/redcap/mappings/{id}";
        Caller.json(admin().put(path, mapping("'is_active': false,", CORRECT), study.id(), id));
        Caller.json(admin().post("/api/sessions/{id}/exclude", Map.of("reason", "Not theirs"), session));
        Caller.json(admin().put(path, mapping("", CORRECT), study.id(), id));

        for (int expected : List.of(1, 0)) {
            admin().post(path + "/send", Map.of(), study.id(), id)
                    .andExpect(jsonPath("count").value(expected));
            sendWhatIsDue();
        }

        assertThat(project.rows()).containsExactly(Map.of("subject", "S-001"));
    }

    @Test
    void aRecordInAnotherSitesGroupIsLeftAlone() throws Exception {
        project.groups("berlin", "toronto")
                .store(List.of(Map.of("subject", "S-001", "redcap_data_access_group", "toronto")), false);
        publish(TWO_VISITS);
        connect("{'data_access_group': 'berlin'}");
        map("", CORRECT);
        play(enrol("S-001"), "baseline", 20);

        sendWhatIsDue();

        assertThat(standIn.imports()).isZero();
        assertThat(texts(log(), "note")).singleElement().asString().contains("data access group toronto");
    }

    @Test
    void aNewMappingCanSendEarlierSessionsAndSkipsWhatRedcapHas() throws Exception {
        publish(TWO_VISITS);
        play(enrol("S-001"), "baseline", 20);
        connect("{'creates_records': true}");
        String id = map("", CORRECT);

        for (int time = 0; time < 2; time++) {
            admin().post("/api/studies/{study}/redcap/mappings/{id}/send", Map.of(), study.id(), id)
                    .andExpect(jsonPath("count").value(1));
            sendWhatIsDue();
        }

        assertThat(outcomes()).containsExactly("skipped", "sent");
        assertThat(standIn.imports()).isOne();
    }
}
