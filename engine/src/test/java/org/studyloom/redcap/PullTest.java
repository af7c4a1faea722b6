package org.studyloom.redcap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.access.Role;
import org.studyloom.participant.Contact;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;

class PullTest extends RedcapStudyTest {
    private static final String PULL = """
            {'creates_records': true, 'phone_country': 'DE', 'arms': {'1': 'control'},
             'pull': {'enrollment_date': 'joined', 'arm': 'group', 'date_of_birth': 'born', 'email': 'mail', 'phone': 'mobile'}}""";

    @Autowired
    private Participants participants;

    @Test
    void recordsAreEnrolledWithTheirDetailsAllOrNoneAndOnce() throws Exception {
        publish(TWO_VISITS);
        connect(PULL);
        project.store(
                List.of(
                        Map.of(
                                "subject",
                                "007",
                                "joined",
                                "2027-01-02",
                                "group",
                                "1",
                                "born",
                                "1961-03-14",
                                "mail",
                                "a@example.org",
                                "mobile",
                                "030 23125123"),
                        Map.of("subject", "008", "mobile", "ask Jo")),
                false);

        enrolFromRedcap("007", "008")
                .andExpect(jsonPath("errors[0].message")
                        .value("008: The phone number in REDCap is not valid, or lacks its country code."));
        assertThat(participants.find(study.id(), "007")).isEmpty();
        enrolFromRedcap("007").andExpect(jsonPath("count").value(1));
        enrolFromRedcap("007").andExpect(jsonPath("count").value(0));

        Participant enrolled = participants.find(study.id(), "007").orElseThrow();
        assertThat(enrolled.arm()).isEqualTo("control");
        assertThat(enrolled.enrolledAt()).isEqualTo(at("2027-01-01T23:00"));
        assertThat(participants.contact(enrolled.id()))
                .isEqualTo(new Contact("a@example.org", "+493023125123", LocalDate.of(1961, 3, 14)));
        assertThat(reconcile(admin()).get("matched").asInt()).isOne();
        staff.as(Role.SITE_COORDINATOR, study.toronto())
                .post(
                        SITE + "/reconciliation",
                        Map.of(),
                        study.id(),
                        study.berlin().id())
                .andExpect(status().isForbidden());
    }

    @Test
    void nobodyIsEnrolledAsOfTodayBecauseTheTokenMayNotReadTheDate() throws Exception {
        connect(PULL);
        project.store(List.of(Map.of("subject", "007", "joined", "2027-01-02", "group", "1")), false);
        project.withhold("joined");

        assertThat(reconcile(admin()).get("unreadable")).isEqualTo(tree("['joined']"));
        assertThat(enrolFromRedcap("007").andReturn().getResponse().getContentAsString())
                .contains("007: The token may not export joined.");
        assertThat(participants.find(study.id(), "007")).isEmpty();
    }

    @Test
    void anArmCanComeFromTheProjectsOwnArms() throws Exception {
        project.event("base_arm_1", "intake").event("base_arm_2", "intake");
        project.store(List.of(Map.of("subject", "R-1", "redcap_event_name", "base_arm_2")), false);
        connect("{'arms': {'2': 'control'}}");

        assertThat(reconcile(admin()).at("/only_there/0/arm").asText()).isEqualTo("control");
    }

    @Test
    void reconcilingSortsEveryoneAndHidesIdentitiesFromADataManager() throws Exception {
        publish(TWO_VISITS);
        connect(PULL);
        String mapping = map("", CORRECT);
        play(enrol("SAME"), "baseline", 20);
        UUID edited = play(enrol("EDITED", null, null, null), "baseline", 20);
        enrol("HERE");
        staff.enrol(study.toronto(), "ELSEWHERE");
        sendWhatIsDue();
        project.store(
                List.of(
                        Map.of("subject", "EDITED", "correct", "21", "mail", "new@example.org"),
                        Map.of("subject", "THERE"),
                        Map.of("subject", "ELSEWHERE")),
                false);
        project.withhold("born");

        JsonNode report = reconcile(staff.as(Role.DATA_MANAGER, study));

        assertThat(List.of(
                        report.get("matched").asInt(), report.get("different").asInt()))
                .containsExactly(1, 1);
        assertThat(report.get("matching").findValuesAsText("code")).containsExactly("SAME");
        assertThat(report.get("differing").findValuesAsText("code"))
                .containsExactly(report.at("/differences/0/code").asText());
        assertThat(report.get("only_here").findValuesAsText("code")).containsExactly("HERE");
        assertThat(report.get("only_there").findValuesAsText("code")).containsExactly("THERE");
        assertThat(report.get("unreadable")).isEqualTo(tree("['born']"));
        assertThat(report.get("differences").findValuesAsText("field")).containsExactly("email", "correct");
        assertThat(report.at("/differences/1/here").asText() + " "
                        + report.at("/differences/1/there").asText())
                .isEqualTo("20 21");
        assertThat(report.toString()).doesNotContain("example.org");
        assertThat(reconcile(admin()).at("/differences/0/there").asText()).isEqualTo("new@example.org");

        Caller.json(admin().post(
                        "/api/studies/{study}/redcap/mappings/{id}/send",
                        Map.of("session_id", edited),
                        study.id(),
                        mapping));
        sendWhatIsDue();
        assertThat(reconcile(admin()).get("differences").findValuesAsText("field"))
                .containsExactly("email");
    }

    private JsonNode reconcile(Caller caller) throws Exception {
        return Caller.json(caller.post(
                SITE + "/reconciliation", Map.of(), study.id(), study.berlin().id()));
    }

    private ResultActions enrolFromRedcap(String... codes) throws Exception {
        return admin().post(
                        SITE + "/enrolments",
                        Map.of("codes", codes),
                        study.id(),
                        study.berlin().id());
    }
}
