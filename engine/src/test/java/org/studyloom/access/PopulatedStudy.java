package org.studyloom.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.instrument.Batteries;
import org.studyloom.participant.NewParticipant;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.session.Phones;
import org.studyloom.session.SessionEvent;
import org.studyloom.survey.Envelope;
import org.studyloom.survey.Profile;
import org.studyloom.surveydesign.TestSurveys;

/**
 * A study in which one participant in Toronto has left every kind of record, with values that are easy to spot in a
 * reply. The survey {@code mood} runs under the key {@code feelings}.
 */
@Component
class PopulatedStudy {
    static final String CODE = "TOR-CANARY";
    static final List<String> IDENTITY = List.of("canary@example.org", "4165550142", "1971-03-09", "Carla Canary");
    /** An answer to the survey, and its score. That has decimals, so that no hash or entry number can hold it. */
    static final List<String> MOOD = List.of("A private thought", "7351.25");

    private static final String SURVEY = """
            {"title": "Mood", "elements": [{"type": "number", "name": "low"}, {"type": "comment", "name": "notes"}],
             "scales": [{"name": "risk", "items": ["low"]}]}""";
    private static final String BATTERY = """
            {"code": "core", "name": "Core",
             "steps": [{"type": "survey", "survey": "mood", "key": "feelings"}, {"type": "dsst", "optional": true}]}""";
    private static final String SCHEDULE = """
            {"name": "One", "events": [{"event_code": "baseline", "name": "Baseline", "battery": "core"}],
             "safety_thresholds": [{"instrument": "feelings", "score": "risk", "at_least": 8}]}""";
    private static final String CONSENT = """
            {"required": false, "title": {"en": "Consent"}, "privacy_notice": {"en": "We keep your answers."},
             "text": {"en": "You may leave."}, "questions": []}""";

    @Autowired
    private Staff staff;

    @Autowired
    private TestSurveys surveys;

    @Autowired
    private Batteries batteries;

    @Autowired
    private ScheduleVersions schedules;

    @Autowired
    private Phones phones;

    @Autowired
    private JdbcClient jdbc;

    record Made(Staff.TestStudy study, Participant participant, Phones.Phone phone, UUID sessionId, Caller admin) {}

    record Row(String table, UUID id) {}

    Made make() throws Exception {
        Staff.TestStudy study = staff.study();
        Caller admin = staff.as(Role.STUDY_ADMIN, study);
        surveys.publish(study.id(), "mood", SURVEY.getBytes(StandardCharsets.UTF_8), Profile.JSPSYCH_V2);
        batteries.publish(study.id(), BATTERY.getBytes(StandardCharsets.UTF_8));
        schedules.publish(study.id(), "one.json", SCHEDULE.getBytes(StandardCharsets.UTF_8));
        String form = Caller.json(admin.post("/api/studies/{id}/consent-forms", CONSENT, study.id()))
                .path("id")
                .asText();
        Participant participant = staff.enrol(
                study.toronto(),
                new NewParticipant(
                        CODE,
                        "TOR",
                        "control",
                        null,
                        null,
                        IDENTITY.get(0),
                        "+1" + IDENTITY.get(1),
                        LocalDate.parse(IDENTITY.get(2)),
                        null));
        Phones.Phone phone = phones.of(participant);
        Caller.json(phone.api()
                .post(
                        "/api/participants/self/consents",
                        Map.of("form_id", form, "answers", List.of(), "name", IDENTITY.get(3), "language", "en")));
        UUID session = phone.start(EngineTest.START);
        String answers = Envelope.of(Map.of("low", DoubleNode.valueOf(7351.25), "notes", TextNode.valueOf(MOOD.get(0))))
                .toString();
        Caller.json(phone.send(
                session,
                List.of(
                        new SessionEvent(0, 0, "trial", "feelings", EngineTest.START, answers),
                        new SessionEvent(0, 1, "instrument_finished", "feelings", EngineTest.START, "{}"),
                        new SessionEvent(0, 2, "instrument_skipped", "dsst", EngineTest.START, "{}"))));
        phone.complete(session, EngineTest.START);
        return new Made(study, participant, phone, session, admin);
    }

    /** Adds what staff make of the session: a note, a query on its answer, a signature and a request for another. */
    void review(Made made) throws Exception {
        Account signer = staff.account(Role.INVESTIGATOR, made.study().id(), null);
        Caller admin = made.admin();
        UUID session = made.sessionId();
        UUID participant = made.participant().id();
        Caller.json(admin.post("/api/participants/{id}/notes", Map.of("text", "Rang " + IDENTITY.get(3)), participant));
        String query = Caller.json(admin.post(
                        "/api/sessions/{id}/queries",
                        Map.of("instrument", "feelings", "target", "item", "name", "notes", "text", "Is this right?"),
                        session))
                .findValue("id")
                .asText();
        Caller.json(admin.post("/api/queries/{id}/close", Map.of("text", "It is"), query));
        Caller.json(admin.post(
                "/api/records/casebook/{id}/signature-requests", Map.of("meaning", "approval"), participant));
        JsonNode shown = Caller.json(admin.get("/api/records/session/{id}", session));
        Caller.json(staff.signIn(signer)
                .post(
                        "/api/records/session/{id}/signatures",
                        Map.of(
                                "sha256", shown.path("sha256"),
                                "meaning", "review",
                                "credentials", Map.of("username", signer.username(), "password", Staff.PASSWORD)),
                        session));
    }

    /** One row from each table that has such a column, whichever tables there are, so that new ones are walked too. */
    List<Row> rowsWhere(String column, UUID owner) {
        List<Row> rows = new ArrayList<>();
        List<String> tables = jdbc.sql("""
                        select table_name from information_schema.columns
                        where table_schema = 'public' and data_type = 'uuid' and column_name in ('id', ?)
                        group by 1 having count(*) = 2 order by 1
                        """).param(column).query(String.class).list();
        for (String table : tables) {
            jdbc.sql("select id from " + table + " where " + column + " = ? limit 1")
                    .param(owner)
                    .query(UUID.class)
                    .optional()
                    .ifPresent(id -> rows.add(new Row(table, id)));
        }
        return rows;
    }
}
