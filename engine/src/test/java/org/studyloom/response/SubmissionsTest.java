package org.studyloom.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.http.MediaType;
import org.studyloom.Caller;
import org.studyloom.access.Role;
import org.studyloom.platform.Json;
import org.studyloom.session.Phones;
import org.studyloom.session.SessionEvent;
import org.studyloom.survey.Profile;

class SubmissionsTest extends SurveyStudyTest {
    @Test
    void aSubmissionBecomesTypedItemsWithEventsScoresAndExports() throws Exception {
        phone.api()
                .get("/api/participants/me/activities")
                .andExpect(jsonPath("items[0].activity_instance_id").value(activity()));
        phone.api()
                .get("/api/participants/me/activities/{id}/runtime", activity())
                .andExpect(jsonPath("activity_type").value("survey_jspsych"))
                .andExpect(jsonPath("definition_json.timeline[0].type").value("survey-page"));
        ObjectNode payload = envelope(
                "{'smoker': false, 'cough': 0, 'sleep': 7.5, 'pets': ['dog', 'cat'], 'woke': '2027-01-04T06:30', 'notes': '=Ring\\nKim'}");

        JsonNode receipt = Caller.json(submit(payload));

        assertThat(Caller.json(submit(payload))).isEqualTo(receipt);
        assertThat(storedItems())
                .containsExactly(
                        "cough=0",
                        "notes==Ring\nKim",
                        "pets=[\"cat\",\"dog\"]",
                        "sleep=7.5",
                        "smoker=false",
                        "woke=2027-01-04 06:30:00");
        assertThat(timesOf(participant, "item.entered")).hasSize(6);
        assertThat(Json.write(trail.about(participant.id()))).doesNotContain("Kim");
        assertThat(risk()).isZero();
        assertThat(states(participant)).containsExactly("completed");
        assertThat(export("?rows=items"))
                .contains("IT.habits.smoker,smoker,boolean,false,No", "IT.habits.cough,cough,integer,0,0", "'=Ring");
        assertThat(export("/odm"))
                .contains("Value=\"false\"", "Value=\"0\"", "Value=\"=Ring&#10;Kim\"", "Value=\"2027-01-04T06:30:00\"");
    }

    @Test
    void anAnswerThatWasHiddenAgainIsInTheTrailAndNowhereElse() throws Exception {
        play("""
                [{'name': 'smoker', 'value': true}, {'name': 'packs', 'value': 2}, {'name': 'smoker', 'value': false},
                 {'name': 'packs', 'value': null, 'cause': 'hidden'}, {'name': 'cough', 'value': 3}, 'nonsense']""", "{'smoker': false, 'cough': 3}");

        assertThat(history("smoker")).containsExactly("entered null>Yes", "entered Yes>No");
        assertThat(history("packs")).containsExactly("entered null>2", "hidden 2>null");
        assertThat(timesOf(participant, "item.changed")).hasSize(1);
        assertThat(risk()).isEqualTo(3);
        assertThat(export("?rows=items")
                        + export("?rows=trials")
                        + export("/odm").split("<ClinicalData")[1])
                .contains("IT.habits.smoker")
                .doesNotContain("packs");
    }

    @Test
    void theServerDropsAHiddenAnswerThatWasSent() throws Exception {
        Caller.json(submit(envelope("{'smoker': false, 'packs': 2, 'cough': 1}")));

        assertThat(storedItems()).containsExactly("cough=1", "smoker=false");
        assertThat(history("packs")).containsExactly("entered null>2", "hidden 2>null");
    }

    @Test
    void anInvalidSubmissionIsRefusedKeptAndAudited() throws Exception {
        ObjectNode payload = envelope("{'smoker': true, 'cough': 12, 'sleep': 'long', 'extra': 1}");

        submit(payload)
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("errors[*].code")
                        .value(contains("E_UNKNOWN_ITEM", "E_REQUIRED", "E_CODELIST", "E_TYPE")));

        assertThat(storedItems()).isEmpty();
        assertThat(states(participant)).containsExactly("unstarted");
        assertThat(timesOf(participant, "response.rejected")).hasSize(1);
        assertThat(Caller.json(admin().get(
                                "/api/responses/{id}/payload",
                                latest().at("/response/id").asText())))
                .isEqualTo(payload);
        assertThat(texts(tasks("open"), "kind")).containsExactly("rejected_answers");

        Caller.json(amend(latest(), "{'packs': 1, 'cough': 2, 'sleep': null}"));

        assertThat(risk()).isEqualTo(4);
        assertThat(tasks("open")).isEmpty();
    }

    @Test
    void aBodyThatIsNotJsonIsKeptToo() throws Exception {
        phone.api()
                .send(post("/api/participants/me/activities/{id}/submit", activity())
                        .contentType(MediaType.APPLICATION_JSON)
                        .content("{\"question_items\": ["))
                .andExpect(status().isUnprocessableEntity());

        assertThat(latest().at("/response/errors/0/code").asText()).isEqualTo("E_ENVELOPE");
    }

    @Test
    void invalidAnswersFromAnOfflineDeviceAreKeptUntilStaffCorrectThem() throws Exception {
        UUID session = play("[]", "{'smoker': true, 'packs': 20, 'cough': 1}");

        assertThat(storedItems()).isEmpty();
        assertThat(risk()).isNull();
        assertThat(admin().get("/api/sessions/{id}", session)
                        .andReturn()
                        .getResponse()
                        .getContentAsString())
                .contains("invalid_answers");

        Caller.json(amend(latest(), "{'packs': 2}"));

        assertThat(risk()).isEqualTo(4);
        assertThat(admin().get("/api/sessions/{id}", session)
                        .andReturn()
                        .getResponse()
                        .getContentAsString())
                .contains("amended")
                .doesNotContain("invalid_answers");
    }

    @Test
    void anotherSessionsAnswersDoNotCloseTheTaskAboutRejectedOnes() throws Exception {
        play("[]", "{'smoker': true, 'packs': 20, 'cough': 1}");
        play("[]", "{'smoker': true, 'packs': 2, 'cough': 1}");

        assertThat(texts(tasks("open"), "kind")).containsOnlyOnce("rejected_answers");
    }

    @Test
    void aValidRetryClosesTheTaskAboutARefusedSubmission() throws Exception {
        submit(envelope("{'smoker': true}")).andExpect(status().isUnprocessableEntity());
        submit(envelope("{'smoker': false}")).andExpect(status().isUnprocessableEntity());
        assertThat(texts(tasks("open"), "kind")).containsExactly("rejected_answers");

        Caller.json(submit(envelope("{'smoker': false, 'cough': 1}")));

        assertThat(tasks("open")).isEmpty();
    }

    @Test
    void anOptionalSurveyJoinsTheSessionThatTheRequiredOneCompleted() throws Exception {
        published.publish(study.id(), json("""
                {'code': 'core', 'name': 'Core', 'steps': [{'type': 'survey', 'survey': 'habits'},
                  {'type': 'survey', 'survey': 'habits', 'key': 'again', 'optional': true}]}"""));
        ObjectNode payload = envelope("{'smoker': false, 'cough': 4}");

        Caller.json(submit(payload));
        Caller.json(
                phone.api().post("/api/participants/me/activities/{id}/submit", payload, phone.baseline() + ".again"));

        assertThat(scores.byVisit(participant.id()).get("baseline").get("again"))
                .containsEntry("risk", 4.0);
    }

    @Test
    void aBranchComparesCodesThatAreWrittenAsText() throws Exception {
        surveys.publish(study.id(), "mood", json("""
                {'elements': [{'type': 'radiogroup', 'name': 'low', 'choices': ['0|Never', '1|Some', '2|Often', 'unsure']}]}"""), Profile.JSPSYCH_V2);
        published.publish(study.id(), json("""
                {'code': 'core', 'name': 'Core', 'steps': [{'type': 'survey', 'survey': 'mood', 'key': 'habits'}, {'type': 'dsst', 'when':
                  {'type': 'response_value', 'instrument': 'habits', 'item': 'low', 'comparison': 'gte', 'value': 1}}]}"""));
        phone = phones.of(participant);

        for (var expected :
                Map.of("0", "false", "1", "true", "2", "true", "unsure", "null").entrySet()) {
            UUID session = play("[]", "{'low': '" + expected.getKey() + "'}");
            phone.send(session, List.of(new SessionEvent(0, 9, "branch_taken", "dsst", clock.instant(), "{}")));

            assertThat(Caller.json(admin().get("/api/sessions/{id}/replay", session))
                            .at("/branches/0/verdict/result"))
                    .as(expected.getKey())
                    .hasToString(expected.getValue());
        }
    }

    @Test
    void aBatteryBranchesOnAnAnswerAndAScale() throws Exception {
        published.publish(study.id(), json("""
                {'code': 'core', 'name': 'Core', 'steps': [{'type': 'survey', 'survey': 'habits'},
                  {'type': 'dsst', 'when': {'type': 'and', 'conditions': [
                    {'type': 'response_value', 'instrument': 'habits', 'item': 'smoker', 'value': true},
                    {'type': 'score_threshold', 'instrument': 'habits', 'score': 'risk', 'threshold': 4}]}}]}"""));
        phone = phones.of(participant);
        UUID session = play("[]", "{'smoker': true, 'packs': 2, 'cough': 1}");

        phone.send(session, List.of(new SessionEvent(0, 9, "branch_taken", "dsst", clock.instant(), "{}")));

        admin().get("/api/sessions/{id}/replay", session)
                .andExpect(jsonPath("branches[0].verdict.result").value(true));
        assertThat(storedItems()).hasSize(3);
    }

    @Test
    void aSecondSubmissionIsKeptAndDoesNotCount() throws Exception {
        Caller.json(submit(envelope("{'smoker': false, 'cough': 1}")));
        Caller.json(submit(envelope("{'smoker': false, 'cough': 2}")));

        assertThat(risk()).isEqualTo(1);
        assertThat(storedItems()).contains("cough=1", "cough=2");
        assertThat(export("")).contains("duplicate");
        assertThat(export("/odm")).contains(" Value=\"1\"").doesNotContain(" Value=\"2\"");
    }

    @Test
    void nobodyElseReachesTheAnswers() throws Exception {
        Phones.Phone other = phones.of(enrol("S-002"));
        other.api()
                .get("/api/participants/me/activities/{id}/runtime", activity())
                .andExpect(status().isNotFound());
        other.api()
                .post("/api/participants/me/activities/{id}/submit", envelope("{}"), activity())
                .andExpect(status().isNotFound());
        String id = Caller.json(submit(envelope("{'smoker': false, 'cough': 1}")))
                .get("response_id")
                .asText();

        Caller neighbour = staff.as(Role.SITE_COORDINATOR, study.toronto());
        neighbour.get("/api/responses/{id}", id).andExpect(status().isNotFound());
        neighbour.get("/api/responses/{id}/payload", id).andExpect(status().isNotFound());
        neighbour
                .post("/api/responses/{id}/amendments", Map.of("answers", Map.of("cough", 2), "reason", "x"), id)
                .andExpect(status().isNotFound());
        neighbour
                .post("/api/activities/{id}/entries", Map.of("answers", Map.of(), "reason", "x"), activity())
                .andExpect(status().isNotFound());
    }
}
