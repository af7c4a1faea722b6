package org.studyloom.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.studyloom.Caller;
import org.studyloom.access.Role;

class StaffAnswersTest extends SurveyStudyTest {
    @Test
    void anAmendmentIsALinkedVersionThatIsScoredAndWatchedAgain() throws Exception {
        play("[]", "{'smoker': false, 'cough': 2}");
        JsonNode first = latest();
        admin().post(
                        "/api/responses/{id}/amendments",
                        Map.of("answers", Map.of("cough", 8)),
                        first.at("/response/id").asText())
                .andExpect(jsonPath("errors[0].path").value("reason"));
        amend(first, "{'cough': 2}").andExpect(status().isUnprocessableEntity());
        amend(first, "{'cough': null}").andExpect(jsonPath("errors[0].code").value("E_REQUIRED"));

        Caller.json(amend(first, "{'cough': 8}"));

        assertThat(latest().at("/response/previous_id")).isEqualTo(first.at("/response/id"));
        assertThat(history("cough")).containsExactly("entered null>2", "amended 2>8");
        assertThat(risk()).isEqualTo(8);
        assertThat(texts(tasks("open"), "kind")).containsExactly("safety");
        amend(first, "{'cough': 3}").andExpect(status().isConflict());
    }

    @Test
    void aScoreThatChangesAfterItsSafetyReviewIsReviewedAgain() throws Exception {
        play("[]", "{'smoker': false, 'cough': 8}");
        String task = texts(tasks("open"), "id").get(0);
        Caller.json(admin().post("/api/tasks/{id}/resolve", Map.of("outcome", "Called, and all is well"), task));

        Caller.json(amend(latest(), "{'sleep': 6}"));
        assertThat(tasks("open")).isEmpty();

        Caller.json(amend(latest(), "{'cough': 9}"));
        assertThat(texts(tasks("open"), "detail")).singleElement().asString().contains("risk was 9");
    }

    @Test
    void anAnswerThatIsAmendedAndThenClearedLeavesThreeAuditRecords() throws Exception {
        String odm = amendedAndCleared();

        assertThat(history("sleep")).containsExactly("entered null>5", "amended 5>6", "amended 6>null");
        assertThat(Pattern.compile("ItemOID=\"IT.habits.sleep\" ([^>]*)>\\s*<AuditRecord>")
                        .matcher(odm)
                        .results()
                        .map(match -> match.group(1)))
                .containsExactly(
                        "TransactionType=\"Insert\" Value=\"5\"",
                        "TransactionType=\"Update\" Value=\"6\"",
                        "TransactionType=\"Update\" IsNull=\"Yes\"");
    }

    @Test
    void aPaperFormEnteredLaterCompletesTheVisitAndSaysWhoEnteredIt() throws Exception {
        Instant answeredAt = clock.instant();
        advance(Duration.ofDays(10));
        Caller coordinator = staff.as(Role.SITE_COORDINATOR, study.berlin());
        Map<String, Object> entry =
                new HashMap<>(Map.of("answers", tree("{'smoker': false, 'cough': 4}"), "reason", "Paper form"));
        coordinator
                .get("/api/participants/{id}/unanswered-surveys", participant.id())
                .andExpect(jsonPath("total").value(1));
        coordinator
                .post("/api/activities/{id}/entries", entry, activity())
                .andExpect(jsonPath("errors[0].path").value("answered_at"));

        entry.put("answered_at", answeredAt);
        coordinator
                .post("/api/activities/{id}/entries", entry, activity())
                .andExpect(status().isCreated())
                .andExpect(jsonPath("source").value("staff"));

        assertThat(states(participant)).containsExactly("completed");
        assertThat(risk()).isEqualTo(4);
        assertThat(export("")).contains("entered_by_staff");
        assertThat(trail.about(participant.id()))
                .filteredOn(one -> one.action().matches("(item|response|session)\\..*"))
                .hasSize(4)
                .allMatch(one -> one.actor().id().equals(coordinator.id()));
        coordinator
                .get("/api/participants/{id}/unanswered-surveys", participant.id())
                .andExpect(jsonPath("total").value(0));
        coordinator.post("/api/activities/{id}/entries", entry, activity()).andExpect(status().isConflict());
    }

    @Test
    void aVisitOfTwoSurveysIsCompletedByTheSecond() throws Exception {
        published.publish(study.id(), json("""
                {'code': 'core', 'name': 'Core', 'steps': [
                  {'type': 'survey', 'survey': 'habits'}, {'type': 'survey', 'survey': 'habits', 'key': 'again'}]}"""));
        Map<String, Object> entry = Map.of("answers", tree("{'smoker': false, 'cough': 4}"), "reason", "By phone");

        Caller.json(admin().post("/api/activities/{id}/entries", entry, activity()));
        assertThat(states(participant)).containsExactly("started");
        Caller.json(admin().post("/api/activities/{id}/entries", entry, phone.baseline() + ".again"));

        assertThat(states(participant)).containsExactly("completed");
        assertThat(scores.byVisit(participant.id()).get("baseline")).containsOnlyKeys("habits", "again");
    }

    private String amendedAndCleared() throws Exception {
        Caller.json(submit(envelope("{'smoker': false, 'cough': 2, 'sleep': 5}")));
        Caller.json(amend(latest(), "{'sleep': 6}"));
        Caller.json(amend(latest(), "{'sleep': null}"));
        return export("/odm");
    }
}
