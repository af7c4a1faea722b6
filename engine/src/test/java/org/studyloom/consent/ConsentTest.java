package org.studyloom.consent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.studyloom.Caller.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.Calendar;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.WindowState;
import org.studyloom.session.Phones;
import org.studyloom.session.Session;
import org.studyloom.session.SessionFlag;
import org.studyloom.session.Sessions;

class ConsentTest extends EngineTest {
    private static final String FORM = """
            {"required": true, "title": {"en": "Memory study", "fr": "Étude de la mémoire"},
             "privacy_notice": {"en": "We keep your answers.", "fr": "Nous gardons vos réponses."},
             "text": {"en": "You may leave at any time.", "fr": "Vous pouvez partir à tout moment.\\n\\nDose <5 mg & cœur."},
             "questions": [{"text": {"en": "May you leave?", "fr": "Pouvez-vous partir ?"}, "correct": 1,
                            "options": [{"en": "No", "fr": "Non"}, {"en": "Yes", "fr": "Oui"}]}]}
            """;
    private static final String NAME = "Zoë Łęcka Иванова";

    @Autowired
    Staff staff;

    @Autowired
    Phones phones;

    @Autowired
    Sessions sessions;

    @Autowired
    Calendar calendar;

    @Autowired
    Trail trail;

    private Staff.TestStudy study;
    private Participant participant;
    private Phones.Phone phone;
    private Caller designer;
    private String formId;

    @BeforeEach
    void publish() throws Exception {
        study = phones.study();
        participant = staff.enrol(study.toronto(), "S-001");
        phone = phones.of(participant);
        designer = staff.as(Role.STUDY_DESIGNER, study);
        formId = json(publish(FORM)).path("id").asText();
    }

    @Test
    void theDeviceGetsTheFormWithoutItsAnswersAndSignsOnlyWithAllRight() throws Exception {
        assertThat(offer().toString()).contains("May you leave?").doesNotContain("correct");
        sign(0, NAME)
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("$.errors[0].path").value("answers[0]"));
        sign(1, " ").andExpect(jsonPath("$.errors[0].path").value("name"));

        JsonNode signed = json(sign(1, NAME));

        assertThat(json(sign(1, NAME))).isEqualTo(signed).isEqualTo(offer().path("signed"));
    }

    @Test
    void theCopyHoldsWhatWasSignedAndTheNameIsNowhereInTheClear() throws Exception {
        String id = json(sign(1, NAME + " 李")).path("id").asText();

        byte[] pdf = phone.api()
                .get("/api/consents/{id}/copy", id)
                .andReturn()
                .getResponse()
                .getContentAsByteArray();

        try (PdfReader reader = new PdfReader(pdf)) {
            assertThat(new PdfTextExtractor(reader).getTextFromPage(1).replaceAll("\\s+", " "))
                    .contains(
                            "Étude de la mémoire",
                            "Nous gardons vos réponses.",
                            "Dose <5 mg & cœur.",
                            "Oui",
                            NAME,
                            "[U+674E]",
                            "4 janvier 2027",
                            "04:00");
        }
        assertThat(trail.about(participant.id()).toString())
                .contains("consent.signed")
                .doesNotContain("Zoë");
        assertThat(jdbc.sql("select encode(name, 'escape') from consent_signature where id = ?::uuid")
                        .param(id)
                        .query(String.class)
                        .single())
                .doesNotContain("cka ");
    }

    @Test
    void onlyTheSignerAndStaffWhoSeeIdentitiesGetTheCopy() throws Exception {
        String id = json(sign(1, NAME)).path("id").asText();

        staff.as(Role.SITE_COORDINATOR, study.toronto())
                .get("/api/consents/{id}/copy", id)
                .andExpect(status().isOk());
        staff.as(Role.MONITOR, study).get("/api/consents/{id}/copy", id).andExpect(status().isForbidden());
        staff.as(Role.SITE_COORDINATOR, study.berlin())
                .get("/api/consents/{id}/copy", id)
                .andExpect(status().isNotFound());
        phones.of(staff.enrol(study.toronto(), "S-002"))
                .api()
                .get("/api/consents/{id}/copy", id)
                .andExpect(status().isNotFound());
    }

    @Test
    void aSessionWithoutConsentIsKeptButDoesNotCount() throws Exception {
        assertThat(play())
                .extracting(Session::counts, Session::flags)
                .containsExactly(false, Set.of(SessionFlag.NO_CONSENT));
        sign(1, NAME);
        assertThat(play()).extracting(Session::counts, Session::flags).containsExactly(true, Set.of());
    }

    @Test
    void aNewVersionMustBeSignedAgainButTheSameTextMakesNone() throws Exception {
        sign(1, NAME);
        publish(FORM).andExpect(jsonPath("$.version").value(1));
        publish(FORM.replace("any time", "any moment"))
                .andExpect(jsonPath("$.version").value(2));

        assertThat(offer().findValuesAsText("version")).containsExactly("2", "1");
        sign(1, NAME).andExpect(status().isConflict());
        assertThat(play())
                .extracting(Session::counts, Session::flags)
                .containsExactly(true, Set.of(SessionFlag.EARLIER_CONSENT));
    }

    @Test
    void aCoordinatorRecordsASignatureOnPaper() throws Exception {
        Caller coordinator = staff.as(Role.SITE_COORDINATOR, study.toronto());
        String path = "/api/participants/{id}/paper-consents";
        coordinator
                .post(path, Map.of("form_id", formId, "language", "en", "signed_on", "2027-01-05"), participant.id())
                .andExpect(jsonPath("$.errors[0].path").value("signed_on"));

        coordinator
                .post(path, Map.of("form_id", formId, "language", "en", "signed_on", "2027-01-03"), participant.id())
                .andExpect(jsonPath("$.recorded_by").value("Test site_coordinator"));
        assertThat(play().counts()).isTrue();
    }

    @Test
    void withdrawingEndsTheScheduleAndKeepsTheReasonFromThoseWhoSeeNoIdentities() throws Exception {
        sign(1, NAME);
        for (int time = 0; time < 2; time++) {
            phone.api()
                    .post("/api/participants/self/withdrawal", Map.of("reason", "Moving to Elm Street"))
                    .andExpect(status().isNoContent());
        }

        phone.api()
                .get("/api/participants/self/home")
                .andExpect(jsonPath("$.participant.status").value("withdrawn"))
                .andExpect(jsonPath("$.windows").isEmpty());
        assertThat(calendar.window(phone.baseline()).state()).isEqualTo(WindowState.NOT_APPLICABLE);
        assertThat(trail.about(participant.id()).toString())
                .containsOnlyOnce("consent.withdrawn")
                .doesNotContain("Elm Street");
        String path = "/api/participants/{id}/consents";
        assertThat(json(staff.as(Role.SITE_COORDINATOR, study).get(path, participant.id()))
                        .toString())
                .contains("Elm Street");
        assertThat(json(staff.as(Role.MONITOR, study).get(path, participant.id()))
                        .toString())
                .doesNotContain("Elm Street");
        sign(1, NAME).andExpect(status().isConflict());
    }

    @Test
    void aFormThatIsHalfTranslatedOrHasNoRightAnswerIsRefusedWithEachPlace() throws Exception {
        publish(FORM.replace(", \"fr\": \"Oui\"", "").replace("\"correct\": 1", "\"correct\": 2"))
                .andExpect(jsonPath("$.errors[0].path").value("questions[0].options[1].fr"))
                .andExpect(jsonPath("$.errors[0].message").value("Question 1, option 2 is missing in French."))
                .andExpect(jsonPath("$.errors[1].path").value("questions[0].correct"));
        publish("{}").andExpect(jsonPath("$.errors[0].path").value("title"));
    }

    private ResultActions publish(String form) throws Exception {
        return designer.post("/api/studies/{id}/consent-forms", form, study.id());
    }

    private ResultActions sign(int answer, String name) throws Exception {
        return phone.api()
                .post(
                        "/api/participants/self/consents",
                        Map.of("form_id", formId, "answers", List.of(answer), "name", name, "language", "fr"));
    }

    private JsonNode offer() throws Exception {
        return json(phone.api().get("/api/participants/self/home")).path("consent");
    }

    private Session play() throws Exception {
        return sessions.get(phone.play(START, START, 18)).session();
    }
}
