package org.studyloom.privacy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Role;
import org.studyloom.participant.Contact;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Json;
import org.studyloom.platform.Secrets;
import org.studyloom.session.Phones;
import org.studyloom.task.Concern;
import org.studyloom.task.Tasks;

class PrivacyTest extends RunningStudyTest {
    private static final List<String> IDENTITY = List.of(
            "s-001@example.org",
            "new@example.org",
            "+14165550100",
            "1961-04-12",
            "Zoë Łęcka",
            "Her son Max",
            "Elm Street");

    @Autowired
    Phones phones;

    @Autowired
    Participants participants;

    @Autowired
    Retention retention;

    @Autowired
    Tasks concerns;

    @Autowired
    Secrets secrets;

    @Test
    void aCopyHoldsEverythingAndErasureLeavesOnlyTheDataAndAValidChain() throws Exception {
        Participant participant = withAPast();
        Participant neighbour = staff.enrol(study.toronto(), "S-002");
        Map<String, String> before = copyOf(participant);
        assertThat(before.toString()).contains(IDENTITY).doesNotContain("S-002", "token_hash");
        assertThat(before.get("sessions.json")).contains("\"scores\"", "\"correct\"");
        assertThat(timesOf(participant, "export.participant")).hasSize(1);
        assertThat(Json.write(trail.about(participant.id())))
                .doesNotContain(IDENTITY)
                .contains("digest:");

        erase(participant, "S-002").andExpect(status().isUnprocessableEntity());
        erase(participant, "S-001").andExpect(status().isNoContent());

        Map<String, String> after = copyOf(participant);
        assertThat(after.toString()).doesNotContain(IDENTITY).contains(Secrets.ERASED);
        assertThat(after.get("sessions.json")).isEqualTo(before.get("sessions.json"));
        assertThat(participants.contact(participant.id())).isEqualTo(new Contact(null, null, null));
        assertThat(participants.contact(neighbour.id()).email()).isEqualTo("s-002@example.org");
        assertThat(jdbc.sql("select count(*) from data_key where holder = ?")
                        .param(participant.id())
                        .query(Integer.class)
                        .single())
                .isZero();
        admin().post("/api/studies/{id}/integrity-checks", "{}", study.id())
                .andExpect(jsonPath("$.intact").value(true));
    }

    @Test
    void someoneWhoStillTakesPartIsNotErased() throws Exception {
        Participant participant = enrol("S-001");

        erase(participant, "S-001").andExpect(status().isConflict());

        assertThat(participants.contact(participant.id()).email()).isNotNull();
    }

    @Test
    void retentionErasesIdentitiesOnlyOnceItsTimeAfterTheEndHasPassed() throws Exception {
        Participant participant = enrol("S-001");
        Caller.json(admin().put(
                        "/api/studies/{id}/retention", Map.of("identity_months", 2, "reason", "Protocol"), study.id()));
        assertThat(retention.of(study.id()).erasureAt()).isNull();
        Caller.json(admin().post("/api/studies/{id}/archive", REASON, study.id()));

        clock.freezeAt(at("2027-03-04T08:59"));
        retention.eraseWhatIsDue();
        assertThat(participants.contact(participant.id()).email()).isNotNull();

        retention.set(study.id(), 1, "Shortened");
        retention.eraseWhatIsDue();
        assertThat(retention.of(study.id())).isEqualTo(new Retention.RetentionView(1, at("2027-04-03T08:59"), 1));

        clock.freezeAt(at("2027-04-03T08:59"));
        retention.eraseWhatIsDue();
        retention.eraseWhatIsDue();
        assertThat(participants.contact(participant.id()).email()).isNull();
        assertThat(timesOf(participant, "participant.identity_erased")).hasSize(1);
    }

    @Test
    void afterARotationEverythingOpensAndNothingDependsOnTheOldKey() throws Exception {
        Participant participant = enrol("S-001");
        byte[] before = secrets.encrypt("A token", "row");
        int old = secrets.masterNumber();

        staff.as(Role.PLATFORM_ADMIN, study)
                .post("/api/encryption-key/rotations", REASON)
                .andExpect(jsonPath("$.number").value(old + 1));

        assertThat(participants.contact(participant.id()).email()).isEqualTo("s-001@example.org");
        assertThat(secrets.decrypt(before, "row")).isEqualTo("A token");
        assertThat(jdbc.sql("select distinct master from data_key")
                        .query(Integer.class)
                        .list())
                .containsExactly(old + 1);
        assertThat(Arrays.copyOf(secrets.encrypt("A token", "row"), Long.BYTES))
                .isNotEqualTo(Arrays.copyOf(before, Long.BYTES));
    }

    /** Has changed their details, signed, done a visit, been written about and left. */
    private Participant withAPast() throws Exception {
        study = phones.study();
        Participant participant = staff.enrol(study.toronto(), "S-001");
        Caller.json(admin().put(
                        "/api/participants/{id}/contact",
                        Map.of(
                                "email",
                                "new@example.org",
                                "phone",
                                "+14165550100",
                                "date_of_birth",
                                "1961-04-12",
                                "reason",
                                "Told us"),
                        participant.id()));
        String form = Caller.json(
                        admin().post("/api/studies/{id}/consent-forms", new String(json("""
                                {'required': true, 'title': {'en': 'Study'}, 'privacy_notice': {'en': 'Kept.'},
                                 'text': {'en': 'You may leave.'}, 'questions': []}"""), UTF_8), study.id()))
                .path("id")
                .asText();
        Phones.Phone phone = phones.of(participant);
        Caller.json(phone.api()
                .post(
                        "/api/participants/self/consents",
                        Map.of("form_id", form, "name", "Zoë Łęcka", "language", "en")));
        participants.whileLocked(
                participant.id(),
                () -> concerns.raise(
                        Concern.about(participant, Concern.Kind.SAFETY, "test", "Call S-001", "A high score.")));
        Caller.json(admin().post(
                        "/api/tasks/{id}/notes",
                        Map.of("text", "Her son Max answered"),
                        tasks("open").get(0).path("id").asText()));
        clock.freezeAt(START.plusSeconds(600));
        phone.play(START.plusSeconds(60), START.plusSeconds(300), 20);
        Caller.json(phone.api().post("/api/participants/self/withdrawal", Map.of("reason", "Moving to Elm Street")));
        return participant;
    }

    private ResultActions erase(Participant participant, String code) throws Exception {
        return admin().post(
                        "/api/participants/{id}/erasure",
                        Map.of("code", code, "reason", "Asked for"),
                        participant.id());
    }

    private Map<String, String> copyOf(Participant participant) throws Exception {
        byte[] file = admin().get("/api/participants/{id}/personal-data", participant.id())
                .andExpect(status().isOk())
                .andReturn()
                .getResponse()
                .getContentAsByteArray();
        Map<String, String> files = new TreeMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
            }
        }
        return files;
    }
}
