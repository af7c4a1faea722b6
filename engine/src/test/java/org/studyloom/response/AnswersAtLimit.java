package org.studyloom.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.studyloom.limits.Cases.copies;
import static org.studyloom.limits.Requests.limit;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.studyloom.Caller;
import org.studyloom.limits.ServerHeap;
import org.studyloom.survey.Profile;

@ExtendWith(ServerHeap.class)
class AnswersAtLimit extends SurveyStudyTest {
    private static final String ANSWERS = "{'smoker': false, 'cough': 1, %s}";

    @Test
    void aText() throws Exception {
        limit(10_000, n -> submit(envelope(ANSWERS.formatted("'notes': '" + "x".repeat(n) + "'"))));
    }

    @Test
    void aNumber() throws Exception {
        submit(envelope(ANSWERS.formatted("'sleep': 1000000000000000")))
                .andExpect(jsonPath("errors[0].code").value("E_TYPE"));
        Caller.json(submit(envelope(ANSWERS.formatted("'sleep': 999999999999999"))));
    }

    @Test
    void anAnswerOfATypeThatOnlySurveyCoreKnows() throws Exception {
        surveys.publish(
                study.id(),
                "parts",
                json("{'elements': [{'type': 'multipletext', 'name': 'q', 'items': [{'name': 'a'}]}]}"),
                Profile.SURVEYJS);
        published.publish(
                study.id(), json("{'code': 'core', 'name': 'Core', 'steps': [{'type': 'survey', 'survey': 'parts'}]}"));
        phone = phones.of(enrol("S-002"));

        limit(
                200_000,
                n -> phone.api()
                        .post(
                                "/api/participants/me/activities/{id}/submit",
                                envelope("{'q': {'a': '" + "x".repeat(n - 8) + "'}}"),
                                phone.baseline() + ".parts"));
    }

    @Test
    void editsBeyondTheirNumberAreNotListed() throws Exception {
        play("[" + copies(3001, "{'name': 'sleep', 'value': #}", ",") + "]", ANSWERS.formatted("'sleep': 2999"));

        assertThat(history("sleep")).hasSize(3000);
    }

    @Test
    void editsBeyondTheirLengthAreNotListed() throws Exception {
        // As JSON, each of these edits has 10,000 characters.
        String text = "x".repeat(10_000 - "{'name':'notes','value':'100'}".length());
        play(
                "[" + copies(201, n -> "{'name':'notes','value':'" + text + (100 + n) + "'}", ",") + "]",
                ANSWERS.formatted("'notes': '" + text + "299'"));

        assertThat(history("notes")).hasSize(200);
    }
}
