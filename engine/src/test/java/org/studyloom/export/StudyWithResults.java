package org.studyloom.export;

import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.Staff;
import org.studyloom.access.Account;
import org.studyloom.access.InstrumentLimits;
import org.studyloom.access.Role;
import org.studyloom.cat.AdaptiveTest;
import org.studyloom.cat.BankFile;
import org.studyloom.cat.TraceStep;
import org.studyloom.instrument.AdaptiveStep;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.ItemBanks;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;
import org.studyloom.session.Phones;
import org.studyloom.session.SessionEvent;
import org.studyloom.survey.Envelope;
import org.studyloom.survey.Profile;
import org.studyloom.surveydesign.TestSurveys;

/** A study whose battery has one instrument of each kind, with names and answers that are awkward to export. */
public abstract class StudyWithResults extends RunningStudyTest {
    protected static final String FORM_NAME = "Dose <5 mg & \"PRN\"";
    protected static final String ANSWERS = """
            {'taken': false, 'pain': 0, 'dose': 5, 'change': -1.5, 'route': '=1+1', 'with': ['food', 'a  b'],
             'day': '2027-01-03', 'woke': '2027-01-04T06:30', 'bed': '22:15', 'notes': 'Ζωή, Ёж\\n<b>é</b>'}""";

    private static final String SURVEY = """
            {'title': 'Dose <5 mg & \\"PRN\\"', 'elements': [
               {'type': 'boolean', 'name': 'taken', 'title': {'default': 'Taken?', 'fr': 'Pris ?'}, 'isRequired': true},
               {'type': 'rating', 'name': 'pain', 'rateMin': 0, 'rateMax': %d, 'isRequired': true},
               {'type': 'text', 'inputType': 'number', 'name': 'dose'},
               {'type': 'text', 'inputType': 'number', 'name': 'change'},
               {'type': 'radiogroup', 'name': 'route', 'choices': [{'value': '=1+1', 'text': 'By mouth'}, 'skin']},
               {'type': 'checkbox', 'name': 'with', 'choices': ['food', 'a  b']},
               {'type': 'text', 'inputType': 'date', 'name': 'day'},
               {'type': 'text', 'inputType': 'datetime-local', 'name': 'woke'},
               {'type': 'text', 'inputType': 'time', 'name': 'bed'},
               {'type': 'comment', 'name': 'notes'}],
             'scales': [{'name': 'burden', 'items': ['pain'], 'bands': [{'from': 0, 'label': 'Low'}, {'from': 2, 'label': 'High'}]},
                        {'name': 'amount', 'items': ['dose']}]}
            """;

    @Autowired
    protected InstrumentLimits limits;

    @Autowired
    protected TestSurveys surveys;

    @Autowired
    private ItemBanks banks;

    @Autowired
    protected Batteries batteries;

    @Autowired
    private Phones phones;

    @BeforeEach
    protected void publishTheBattery() throws IOException {
        banks.publish(
                study.id(),
                Files.readAllBytes(Path.of("../ops/demo/tiredness.bank.csv")),
                BankFile.About.file("tiredness.csv"));
        publishWithPainUpTo(3, Profile.JSPSYCH_V2);
        publish("""
                {'name': 'Three', 'events': [
                   {'event_code': 'baseline', 'name': 'Baseline', 'battery': 'core'},
                   {'event_code': 'weekly', 'name': 'Weekly', 'battery': 'core', 'day_offset': 14, 'interval_days': 7, 'occurrences': 2}]}
                """);
    }

    protected void publishWithPainUpTo(int most, Profile runtime) {
        surveys.publish(study.id(), "dose", json(SURVEY.formatted(most)), runtime);
        batteries.publish(study.id(), json("""
                {'code': 'core', 'name': 'Core', 'steps': [
                   {'type': 'dsst'}, {'type': 'survey', 'survey': 'dose'}, {'type': 'cat', 'bank': 'tiredness'}]}"""));
    }

    /** Does the participant's nth window now, answering each adaptive item with its second option. */
    protected UUID play(Participant participant, int window, int correct, String answers) throws Exception {
        Phones.Phone signedIn = phones.of(participant);
        Phones.Phone phone = new Phones.Phone(
                signedIn.api(), windows(participant).get(window).id(), signedIn.battery());
        UUID id = phone.start(clock.instant());
        List<SessionEvent> events = new ArrayList<>(phone.dsst(id, correct, 2));
        Map<String, JsonNode> byName = new LinkedHashMap<>();
        Json.parse(json(answers)).forEachEntry(byName::put);
        add(events, "dose", List.of(Envelope.of(byName)));
        AdaptiveStep design = AdaptiveStep.of(
                phone.battery().battery().instrument("tiredness").orElseThrow());
        List<TraceStep> trace =
                new AdaptiveTest(design.bank(), design.settings(), design.rule().table()).run(item -> 1);
        add(
                events,
                "tiredness",
                trace.stream()
                        .map(step -> Map.of(
                                "index", trace.indexOf(step), "stimulus", step.item(), "response", "1", "trace", step))
                        .toList());
        Caller.json(phone.send(id, events));
        phone.complete(id, clock.instant());
        return id;
    }

    protected void amend(UUID sessionId, String answers) throws Exception {
        UUID latest = jdbc.sql("select id from survey_response where session_id = ? order by version desc limit 1")
                .param(sessionId)
                .query(UUID.class)
                .single();
        Caller.json(admin().post(
                        "/api/responses/{id}/amendments",
                        Map.of("answers", Json.parse(json(answers)), "reason", "Misread <5 & \"PRN\""),
                        latest));
    }

    /** As a new investigator. */
    protected void sign(String type, UUID recordId) throws Exception {
        Account account = staff.account(Role.INVESTIGATOR, study.id(), null);
        Caller signer = staff.signIn(account);
        JsonNode shown = Caller.json(signer.get("/api/records/{type}/{id}", type, recordId));
        Map<String, String> credentials = Map.of("username", account.username(), "password", Staff.PASSWORD);
        Caller.json(signer.post(
                "/api/records/{type}/{id}/signatures",
                Map.of("meaning", "review", "sha256", shown.get("sha256"), "credentials", credentials),
                type,
                recordId));
    }

    /** Someone who may see the survey but not export it. */
    protected Caller withoutTheSurvey() throws Exception {
        Caller caller = staff.as(Role.STUDY_ADMIN, study);
        limits.set(caller.id(), study.id(), "survey:dose", InstrumentLimits.Level.VIEW_ONLY);
        return caller;
    }

    protected byte[] download(Caller caller, String what) throws Exception {
        return caller.get("/api/exports/study/{id}" + what, study.id())
                .andExpect(status().isOk())
                .andReturn()
                .getResponse()
                .getContentAsByteArray();
    }

    private void add(List<SessionEvent> events, String step, List<?> trials) {
        trials.forEach(trial ->
                events.add(new SessionEvent(0, events.size(), "trial", step, clock.instant(), Json.write(trial))));
        events.add(new SessionEvent(0, events.size(), "instrument_finished", step, clock.instant(), "{}"));
    }
}
