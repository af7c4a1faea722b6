package org.studyloom.inspection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.InstrumentLimits;
import org.studyloom.access.Role;
import org.studyloom.audit.ExportFile;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.audit.TrailExport;
import org.studyloom.audit.Verdict;
import org.studyloom.instrument.Batteries;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Transactions;
import org.studyloom.session.Phones;
import org.studyloom.survey.Profile;
import org.studyloom.surveydesign.TestSurveys;

class InspectionTest extends RunningStudyTest {
    private static final String SURVEY = """
            {'title': 'Habits', 'elements': [
               {'type': 'rating', 'name': 'cough', 'rateMin': 0, 'rateMax': 9}, {'type': 'comment', 'name': 'notes'}],
             'scales': [{'name': 'risk', 'items': ['cough']}]}
            """;

    @Autowired
    Phones phones;

    @Autowired
    TestSurveys surveys;

    @Autowired
    Batteries batteries;

    @Autowired
    TrailExport export;

    @Autowired
    InstrumentLimits limits;

    @Autowired
    Transactions transactions;

    @Test
    void anEntryKeepsTheRoleThatItsActorHeldThere() throws Exception {
        Participant participant = enrol("S-001");
        Caller.json(staff.as(Role.SITE_COORDINATOR, study.berlin())
                .get("/api/participants/{id}/contact", participant.id()));

        List<RecordedEntry> entries = trail.about(participant.id());
        assertThat(entries.get(0).roles()).isEmpty();
        assertThat(entries.get(entries.size() - 1).roles()).containsExactly("site_coordinator");
    }

    @Test
    void editedTrialsScoresAndTimesAreEachNamed() throws Exception {
        study = phones.study();
        Participant participant = staff.enrol(study.toronto(), "S-001");
        Phones.Phone phone = phones.of(participant);
        clock.freezeAt(START.plusSeconds(3600));
        UUID session = phone.play(START.plusSeconds(60), START.plusSeconds(300), 20);
        JsonNode before = check();
        assertThat(before.path("intact").asBoolean()).as("%s", before).isTrue();
        assertThat(before.at("/checked/trials").asInt()).isGreaterThanOrEqualTo(20);

        tamper("update session_event set data = '{}' where session_id = ? and index = 5", session);
        tamper(
                "update session_scoring set instruments = replace(instruments::text, '20.0', '21.0')::json where session_id = ?",
                session);
        tamper("update session set finished_at = started_at where id = ?", session);

        JsonNode after = check();
        assertThat(after.path("intact").asBoolean()).isFalse();
        assertThat(after.path("discrepancies").findValuesAsText("kind")).containsExactly("scores", "session", "trials");
        assertThat(after.path("discrepancies").findValuesAsText("record_id")).containsOnly(session.toString());
        assertThat(Caller.json(staff.as(Role.MONITOR, study.berlin())
                                .post("/api/studies/{id}/integrity-checks", "{}", study.id()))
                        .path("discrepancies"))
                .isEmpty();
    }

    @Test
    void aSessionMadeToCountAnEditedAddendumAndALiftedLockAreNamedAndRulingsAreNot() throws Exception {
        study = phones.study();
        Participant participant = staff.enrol(study.toronto(), "S-001");
        Phones.Phone phone = phones.of(participant);
        clock.freezeAt(START.plusSeconds(3600));
        UUID first = phone.play(START.plusSeconds(60), START.plusSeconds(300), 20);
        UUID second = phone.play(START.plusSeconds(400), START.plusSeconds(700), 20);
        admin().post("/api/sessions/{id}/choose", REASON, second).andExpect(status().isNoContent());
        Caller.json(admin().post("/api/participants/{id}/addenda", Map.of("text", "Fire alarm"), participant.id()));
        Caller.json(admin().post("/api/participants/{id}/lock", REASON, participant.id()));
        admin().post("/api/participants/{id}/unlock", REASON, participant.id()).andExpect(status().isNoContent());
        Caller.json(admin().post("/api/participants/{id}/lock", REASON, participant.id()));
        assertThat(check().path("discrepancies")).isEmpty();

        tamper("update session set counts = true where id = ?", first);
        tamper("update record_note set addendum = 'All quiet' where participant_id = ?", participant.id());
        tamper("update record_lock set unlocked_at = locked_at where participant_id = ?", participant.id());

        JsonNode found = check().path("discrepancies");
        assertThat(found.findValuesAsText("kind")).containsExactlyInAnyOrder("session", "addenda", "locks");
        assertThat(found.findValuesAsText("record_id")).contains(first.toString());
    }

    @Test
    void anEditedOrRemovedAnswerIsNamedAndAnAmendedOneIsNot() throws Exception {
        UUID first = answer(enrol(), 5);
        UUID amended = UUID.fromString(Caller.json(admin().post(
                                "/api/responses/{id}/amendments",
                                Map.of("answers", Map.of("cough", 6), "reason", "Misread"),
                                first))
                .path("id")
                .asText());
        admin().get("/api/responses/{id}/payload", first).andExpect(status().isOk());
        assertThat(check().path("discrepancies")).isEmpty();
        assertThat(jdbc.sql("select action from audit_entry where subject_id = ?")
                        .param(first.toString())
                        .query(String.class)
                        .list())
                .contains("response.downloaded");

        tamper("update response_item set value_json = '2' where response_id = ? and name = 'cough'", amended);
        JsonNode found = check().at("/discrepancies/0");
        assertThat(found.path("participant_code").asText()).isEqualTo("S-001");
        assertThat(found.path("message").asText())
                .isEqualTo("The stored answers to habits of 2027-01-04 differ from the trail, at cough.");

        tamper("delete from survey_response where id = ?", amended);
        assertThat(check().at("/discrepancies/0/message").asText()).contains("no longer stored");
    }

    @Test
    void aDownloadVerifiesAndShowsOnlyWhatItsReaderMay() throws Exception {
        answer(enrol(), 5);
        staff.enrol(study.toronto(), "S-ELSEWHERE");
        Caller monitor = staff.as(Role.MONITOR, study.berlin());

        String file = download(monitor, "/api/studies/" + study.id() + "/trail/export");
        assertThat(file).contains("S-001", "item.entered", "export.trail");
        assertThat(file).doesNotContain("S-ELSEWHERE", "sign_in.", "Elm Street", "s-001@example.org");

        limits.set(monitor.id(), study.id(), "survey:habits", InstrumentLimits.Level.HIDDEN);
        assertThat(download(monitor, "/api/studies/" + study.id() + "/trail/export"))
                .doesNotContain("item.entered", "habits.risk");
        assertThat(download(staff.as(Role.PLATFORM_ADMIN, study), "/api/trail/export"))
                .contains("sign_in.succeeded")
                .doesNotContain(study.id().toString());
    }

    @Test
    void whatADeviceDeliversToAnArchivedStudyIsKept() throws Exception {
        study = phones.study();
        Participant participant = staff.enrol(study.toronto(), "S-001");
        Phones.Phone phone = phones.of(participant);
        clock.freezeAt(START.plusSeconds(3600));
        Caller.json(admin().post("/api/studies/{id}/archive", REASON, study.id()));

        UUID session = phone.play(START.plusSeconds(60), START.plusSeconds(300), 20);

        admin().get("/api/sessions/{id}", session).andExpect(status().isOk());
        assertThat(check().at("/checked/trials").asInt()).isGreaterThanOrEqualTo(20);
    }

    private Participant enrol() {
        surveys.publish(study.id(), "habits", json(SURVEY), Profile.JSPSYCH_V2);
        batteries.publish(
                study.id(),
                json("{'code': 'core', 'name': 'Core', 'steps': [{'type': 'survey', 'survey': 'habits'}]}"));
        publish("{'name': 'One', 'events': [{'event_code': 'baseline', 'battery': 'core'}]}");
        return enrol("S-001");
    }

    private UUID answer(Participant participant, int cough) throws Exception {
        JsonNode response = Caller.json(admin().post(
                        "/api/activities/{id}/entries",
                        Map.of("answers", Map.of("cough", cough, "notes", "Lives in Elm Street"), "reason", "On paper"),
                        window(participant, "baseline").id() + ".habits"));
        return UUID.fromString(response.path("id").asText());
    }

    private String download(Caller caller, String path) throws Exception {
        byte[] file = caller.get(path).andReturn().getResponse().getContentAsByteArray();
        Verdict verdict = ExportFile.verify(new ByteArrayInputStream(file), export.signer());
        assertThat(verdict.errors()).isEmpty();
        assertThat(verdict.withheld()).isPositive();
        return new String(file, UTF_8);
    }

    private JsonNode check() throws Exception {
        return Caller.json(admin().post("/api/studies/{id}/integrity-checks", "{}", study.id()));
    }

    private void tamper(String statement, UUID id) {
        transactions.run(() -> {
            jdbc.sql("set local session_replication_role = replica").update();
            assertThat(jdbc.sql(statement).param(id).update()).isPositive();
        });
    }
}
