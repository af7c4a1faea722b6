package org.studyloom.response;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.instrument.Batteries;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;
import org.studyloom.session.Phones;
import org.studyloom.session.Scores;
import org.studyloom.session.SessionEvent;
import org.studyloom.survey.Envelope;
import org.studyloom.survey.Profile;
import org.studyloom.surveydesign.TestSurveys;

/** A study whose one visit is a survey about smoking, with a safety threshold on its score. */
abstract class SurveyStudyTest extends RunningStudyTest {
    private static final String SURVEY = """
            {'title': 'Habits', 'elements': [
               {'type': 'boolean', 'name': 'smoker', 'isRequired': true},
               {'type': 'number', 'name': 'packs', 'visibleIf': '{smoker} = true', 'isRequired': true, 'max': 9},
               {'type': 'rating', 'name': 'cough', 'rateMin': 0, 'rateMax': 9, 'isRequired': true},
               {'type': 'number', 'name': 'sleep'},
               {'type': 'checkbox', 'name': 'pets', 'choices': ['cat', 'dog']},
               {'type': 'text', 'inputType': 'datetime-local', 'name': 'woke'},
               {'type': 'comment', 'name': 'notes'}],
             'scales': [{'name': 'risk', 'items': ['smoker', 'packs', 'cough']}]}
            """;

    @Autowired
    TestSurveys surveys;

    @Autowired
    Batteries published;

    @Autowired
    Phones phones;

    @Autowired
    Scores scores;

    Participant participant;
    Phones.Phone phone;

    @BeforeEach
    void enrolInASurveyStudy() {
        surveys.publish(study.id(), "habits", json(SURVEY), Profile.JSPSYCH_V2);
        published.publish(
                study.id(),
                json("{'code': 'core', 'name': 'Core', 'steps': [{'type': 'survey', 'survey': 'habits'}]}"));
        publish("""
                {'name': 'One', 'events': [{'event_code': 'baseline', 'name': 'Baseline', 'battery': 'core'}],
                 'safety_thresholds': [{'instrument': 'habits', 'score': 'risk', 'at_least': 8}]}""");
        participant = enrol("S-001");
        advance(Duration.ofHours(1));
        phone = phones.of(participant);
    }

    static JsonNode tree(String text) {
        return Json.parse(json(text));
    }

    static ObjectNode envelope(String answers) {
        Map<String, JsonNode> byName = new LinkedHashMap<>();
        tree(answers).forEachEntry(byName::put);
        return Envelope.of(byName);
    }

    String activity() {
        return phone.baseline() + ".habits";
    }

    ResultActions submit(Object payload) throws Exception {
        return phone.api().post("/api/participants/me/activities/{id}/submit", payload, activity());
    }

    /** Uploads a session as the app does: the edits, then the envelope. */
    UUID play(String edits, String answers) throws Exception {
        UUID id = phone.start(clock.instant());
        List<SessionEvent> events = new ArrayList<>();
        BiConsumer<String, String> add =
                (type, data) -> events.add(new SessionEvent(0, events.size(), type, "habits", clock.instant(), data));
        tree(edits).forEach(edit -> add.accept("survey_answer", edit.toString()));
        add.accept("trial", envelope(answers).toString());
        add.accept("instrument_finished", "{}");
        Caller.json(phone.send(id, events));
        phone.complete(id, clock.instant());
        return id;
    }

    JsonNode latest() throws Exception {
        JsonNode list = Caller.json(admin().get("/api/participants/{id}/responses", participant.id()));
        return Caller.json(admin().get(
                        "/api/responses/{id}", list.at("/items/0/response/id").asText()));
    }

    ResultActions amend(JsonNode detail, String answers) throws Exception {
        return admin().post(
                        "/api/responses/{id}/amendments",
                        Map.of("answers", tree(answers), "reason", "Misread <5 & \"PRN\""),
                        detail.at("/response/id").asText());
    }

    List<String> history(String name) throws Exception {
        return latest().get("items")
                .valueStream()
                .filter(item -> item.get("name").asText().equals(name))
                .flatMap(item -> item.get("history").valueStream())
                .map(line ->
                        line.get("cause").asText() + " " + line.get("old_text").asText() + ">"
                                + line.get("new_text").asText())
                .toList();
    }

    List<String> storedItems() {
        return jdbc.sql("""
                select name || '=' || coalesce(value_text, value_bool::text, value_int::text, value_decimal::text, value_datetime::text, value_json::text)
                from response_item where participant_id = ? order by name
                """).param(participant.id()).query(String.class).list();
    }

    @Nullable
    Double risk() {
        return scores.byVisit(participant.id())
                .getOrDefault("baseline", Map.of())
                .getOrDefault("habits", Map.of())
                .get("risk");
    }

    String export(String what) throws Exception {
        return admin().get("/api/exports/study/{id}" + what, study.id())
                .andReturn()
                .getResponse()
                .getContentAsString(StandardCharsets.UTF_8);
    }
}
