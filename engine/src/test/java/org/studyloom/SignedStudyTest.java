package org.studyloom;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.access.Accounts;
import org.studyloom.consent.ConsentForm;
import org.studyloom.consent.ConsentForms;
import org.studyloom.consent.ConsentText;
import org.studyloom.instrument.Batteries;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;
import org.studyloom.session.Phones;
import org.studyloom.session.Session;
import org.studyloom.session.SessionEvent;
import org.studyloom.session.Sessions;
import org.studyloom.signature.Signatures;
import org.studyloom.survey.Envelope;
import org.studyloom.survey.Profile;
import org.studyloom.surveydesign.TestSurveys;

/** A study whose baseline is a task and a survey, one participant who has done it, and those who check and sign. */
public abstract class SignedStudyTest extends RunningStudyTest {
    protected static final String ANSWERS = "{'cough': 5, 'sleep': 7}";

    @Autowired
    protected Signatures signatures;

    @Autowired
    protected Sessions sessions;

    @Autowired
    protected Batteries batteries;

    @Autowired
    protected ConsentForms consentForms;

    @Autowired
    private TestSurveys surveys;

    @Autowired
    private Phones phones;

    @Autowired
    private Accounts accounts;

    protected Participant participant;
    protected Phones.Phone phone;
    protected UUID session;

    @BeforeEach
    protected void completeBaseline() throws Exception {
        surveys.publish(study.id(), "habits", json("""
                {'title': 'Habits', 'elements': [
                  {'type': 'rating', 'name': 'cough', 'title': 'Cough', 'rateMin': 0, 'rateMax': 9, 'isRequired': true},
                  {'type': 'number', 'name': 'sleep', 'title': 'Hours of sleep'}]}"""), Profile.JSPSYCH_V2);
        batteries.publish(study.id(), json("""
                {'code': 'core', 'name': 'Core', 'steps': [
                  {'type': 'survey', 'survey': 'habits'}, {'type': 'dsst', 'optional': true}]}"""));
        publish(TWO_VISITS);
        participant = enrol("S-001");
        advance(Duration.ofHours(1));
        phone = phoneNow();
        session = play();
    }

    protected Phones.Phone phoneNow() {
        return phones.of(participant);
    }

    protected List<SessionEvent> survey(String answers) {
        return List.of(
                new SessionEvent(0, 0, "trial", "habits", START, envelope(answers)),
                new SessionEvent(0, 1, "instrument_finished", "habits", START, "{}"));
    }

    protected static String envelope(String answers) {
        Map<String, JsonNode> byName = new LinkedHashMap<>();
        Json.parse(json(answers)).forEachEntry(byName::put);
        return Envelope.of(byName).toString();
    }

    protected UUID play() throws Exception {
        UUID id = phone.start(clock.instant());
        Caller.json(phone.send(id, survey(ANSWERS)));
        phone.complete(id, clock.instant());
        return id;
    }

    protected Session stored(UUID id) {
        return sessions.get(id).session();
    }

    protected UUID response() {
        return jdbc.sql("select id from survey_response where session_id = ? order by version desc limit 1")
                .param(session)
                .query(UUID.class)
                .single();
    }

    protected ResultActions amendCough(int value) throws Exception {
        return admin().post(
                        "/api/responses/{id}/amendments",
                        Map.of("answers", Map.of("cough", value), "reason", "Misread <5 & \"PRN\""),
                        response());
    }

    protected ConsentForm publishConsentForm() {
        return consentForms.publish(
                study.id(), Json.read(new String(json("""
                {'title': {'en': 'Consent'}, 'privacy_notice': {'en': 'We keep it.'}, 'text': {'en': 'I agree.'},
                 'required': false}"""), StandardCharsets.UTF_8), ConsentText.class));
    }

    protected UUID paperConsent() throws Exception {
        Object form = Map.of("form_id", publishConsentForm().id(), "signed_on", "2027-01-04", "language", "en");
        return id(Caller.json(admin().post("/api/participants/{id}/paper-consents", form, participant.id())));
    }

    /** What the signing dialog sends, after it has shown the record as it now stands. */
    protected Map<String, Object> form(Caller signer, String type, UUID id) throws Exception {
        return new HashMap<>(Map.of(
                "sha256",
                Caller.json(signer.get("/api/records/{type}/{id}", type, id))
                        .get("sha256")
                        .asText(),
                "meaning",
                type.equals("consent") ? "consent_verification" : "approval",
                "credentials",
                credentials(signer, Staff.PASSWORD)));
    }

    protected Map<String, String> credentials(Caller whose, String password) {
        return Map.of("username", accounts.get(whose.id()).username(), "password", password);
    }

    /** @param options those of {@code lock} and {@code countersign} that are wanted */
    protected ResultActions trySigning(Caller signer, String type, UUID id, String... options) throws Exception {
        Map<String, Object> form = form(signer, type, id);
        Stream.of(options).forEach(option -> form.put(option, true));
        return signer.post("/api/records/{type}/{id}/signatures", form, type, id);
    }

    protected UUID sign(Caller signer, String type, UUID id, String... options) throws Exception {
        return id(Caller.json(trySigning(signer, type, id, options)));
    }

    protected List<String> requests(String type, UUID id) throws Exception {
        return Caller.json(admin().get("/api/records/{type}/{id}/signatures", type, id))
                .get("requests")
                .valueStream()
                .map(request -> request.get("status").asText())
                .toList();
    }

    protected void lock(Map<String, ?> what) throws Exception {
        Caller.json(admin().post("/api/participants/{id}/lock", what, participant.id()));
    }

    protected void unlock(Map<String, ?> what) throws Exception {
        Map<String, Object> order = new HashMap<>(what);
        order.putAll(REASON);
        Caller.json(admin().post("/api/participants/{id}/unlock", order, participant.id()));
    }

    protected static UUID id(JsonNode reply) {
        return UUID.fromString(reply.get("id").asText());
    }
}
