package org.studyloom.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;
import org.studyloom.link.DeviceClaim;
import org.studyloom.link.Links;
import org.studyloom.link.SignIns;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;

class BatteryRoutesTest extends EngineTest {
    private static final String BATTERIES = "/api/studies/{id}/batteries";
    private static final String STIMULI = "/api/studies/{id}/stimuli?name={name}";
    private static final String CORE = """
            {"code": "core", "name": {"fr": "Vitesse é"}, "steps": [{"type": "dsst", "parameters": {"duration_s": 60}}]}
            """;
    private static final String PETS = """
            {"code": "pets", "name": "Pets", "instructions": "Choose.", "timeline": [
              {"type": "image-button-response", "stimulus": "cat.gif", "choices": ["Cat", "Dog"], "correct": 0}]}
            """;
    private static final String WITH_PETS = """
            {"code": "own", "name": "Own", "steps": [{"type": "custom", "task": "pets"}]}
            """;

    @Autowired
    Staff staff;

    @Autowired
    Batteries batteries;

    @Autowired
    Links links;

    @Autowired
    SignIns signIns;

    private Staff.TestStudy study;
    private Caller designer;

    @BeforeEach
    void signInADesigner() throws Exception {
        study = staff.study();
        designer = staff.as(Role.STUDY_DESIGNER, study);
    }

    @Test
    void aChangeIsANewVersionAndTheOldOneStays() throws Exception {
        String first = publish(CORE).path("id").asText();
        assertThat(publish(CORE.getBytes(StandardCharsets.UTF_16)).path("id").asText())
                .isEqualTo(first);
        assertThat(publish(CORE.replace("60", "120")).path("version").asInt()).isEqualTo(2);

        designer.get(BATTERIES, study.id())
                .andExpect(jsonPath("$.total").value(1))
                .andExpect(jsonPath("$.items[0].version").value(2));
        designer.get(BATTERIES + "/core/versions", study.id())
                .andExpect(jsonPath("$.items[1].id").value(first));
        designer.get("/api/batteries/{id}/source", first)
                .andExpect(jsonPath("$.steps[0].parameters.duration_s").value(60));
        assertThat(jdbc.sql("select count(*) from audit_entry where study_id = ? and action = 'battery.published'")
                        .param(study.id())
                        .query(Long.class)
                        .single())
                .isEqualTo(2);
        assertThatThrownBy(() ->
                        jdbc.sql("update battery_version set content = '{}'").update())
                .hasMessageContaining("append-only");
    }

    @Test
    void aFaultyFilePublishesNothing() throws Exception {
        designer.post(BATTERIES, CORE.replace("60", "6000"), study.id())
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("$.errors[0].path").value("steps[0].parameters.duration_s"));
        designer.post(BATTERIES, "{\n\"code\": ,", study.id())
                .andExpect(jsonPath("$.errors[0].row").value(2));
        designer.post(BATTERIES, "", study.id()).andExpect(jsonPath("$.detail").value("The file is empty."));
        staff.as(Role.SITE_COORDINATOR, study).post(BATTERIES, CORE, study.id()).andExpect(status().isForbidden());
        assertThat(batteries.codes(study.id())).isEmpty();
    }

    @Test
    void theBundleMatchesItsHashAndStaysInItsStudy() throws Exception {
        String id = publish(CORE).path("id").asText();

        JsonNode bundle = Caller.json(participantOf(study).get("/api/batteries/{id}/bundle", id));
        assertThat(Hashes.sha256(Json.canonical(bundle.path("battery"))))
                .isEqualTo(bundle.path("sha256").asText());
        assertThat(bundle.at("/battery/steps/0/kind").asText()).isEqualTo("instrument");

        Staff.TestStudy other = staff.study();
        Caller outsider = staff.as(Role.STUDY_ADMIN, other);
        participantOf(other).get("/api/batteries/{id}/bundle", id).andExpect(status().isNotFound());
        outsider.get("/api/batteries/{id}/bundle", id).andExpect(status().isNotFound());
        outsider.get("/api/batteries/{id}/source", id).andExpect(status().isNotFound());
    }

    @Test
    void aBatteryKeepsTheImageThatItWasPublishedWith() throws Exception {
        byte[] cat = "GIF89a first".getBytes(StandardCharsets.UTF_8);
        byte[] newCat = "GIF89a second".getBytes(StandardCharsets.UTF_8);
        Caller.json(designer.post(STIMULI, cat, study.id(), "cat.gif"));
        Caller.json(designer.post("/api/studies/{id}/custom-tasks", PETS, study.id()));
        String id = publish(WITH_PETS).path("id").asText();

        Caller.json(designer.post(STIMULI, newCat, study.id(), "cat.gif"));
        designer.post("/api/studies/{id}/custom-tasks", PETS, study.id())
                .andExpect(jsonPath("$.version").value(2));

        String route = "/api/batteries/{id}/assets/{sha256}";
        Caller participant = participantOf(study);
        var reply = participant.get(route, id, Hashes.sha256(cat)).andReturn().getResponse();
        assertThat(reply.getContentAsByteArray()).isEqualTo(cat);
        assertThat(reply.getContentType()).isEqualTo("image/gif");
        participant.get(route, id, Hashes.sha256(newCat)).andExpect(status().isNotFound());
        participantOf(staff.study()).get(route, id, Hashes.sha256(cat)).andExpect(status().isNotFound());

        assertThat(publish(WITH_PETS.replace("\"pets\"", "\"pets\", \"task_version\": 1"))
                        .path("id")
                        .asText())
                .isEqualTo(id);
        participant
                .get(route, publish(WITH_PETS).path("id").asText(), Hashes.sha256(newCat))
                .andExpect(status().isOk());
    }

    @Test
    void aFileIsJudgedByItsContentAndItsSize() throws Exception {
        designer.post(STIMULI, "<svg/>".getBytes(StandardCharsets.UTF_8), study.id(), "cat.png")
                .andExpect(status().isUnprocessableEntity());
        designer.post(STIMULI, new byte[6 << 20], study.id(), "cat.png").andExpect(status().isPayloadTooLarge());
        designer.get("/api/studies/{id}/stimuli", study.id())
                .andExpect(jsonPath("$.total").value(0));
    }

    private JsonNode publish(Object file) throws Exception {
        return Caller.json(designer.post(BATTERIES, file, study.id()));
    }

    private Caller participantOf(Staff.TestStudy in) {
        String url = links.issue(staff.enrol(in.toronto(), "S-001").id());
        var device = new DeviceClaim(UUID.randomUUID(), "Test", false, true);
        return Caller.bearer(
                mvc,
                signIns.withLink(url.substring(url.indexOf('#') + 1), device).token());
    }
}
