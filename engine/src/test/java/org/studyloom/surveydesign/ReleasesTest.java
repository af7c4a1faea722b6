package org.studyloom.surveydesign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Role;
import org.studyloom.instrument.Batteries;

class ReleasesTest extends RunningStudyTest {
    private static final String RELEASE = "/api/forms/{id}/transpile/jspsych/release";
    private static final Map<String, Object> AUTO = Map.of("auto_map", true);

    @Test
    void aReleaseIsAuditedOnceAndNeverChanges() throws Exception {
        String id = save("number", "age", Map.of());
        admin().post(RELEASE, Map.of(), id)
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("errors[0].code").value("E_MISSING_MAPPING"));
        JsonNode transpiled = Caller.json(admin().post("/api/forms/{id}/transpile/jspsych", AUTO, id));

        assertThat(Caller.json(admin().post(RELEASE, AUTO, id))).isEqualTo(transpiled);
        assertThat(Caller.json(admin().post(RELEASE, AUTO, id)).get("manifest")).isEqualTo(transpiled.get("manifest"));
        admin().post(RELEASE, Map.of("profile", "surveyjs"), id).andExpect(status().isConflict());
        assertThat(jdbc.sql(
                                "select count(*) from audit_entry where subject_id = ? and body like '%FORM_RUNTIME_RELEASED%'")
                        .param(id)
                        .query(Long.class)
                        .single())
                .isEqualTo(1);
        assertThatThrownBy(
                        () -> jdbc.sql("update survey_release set content = ''").update())
                .hasMessageContaining("survey_release");
    }

    @Test
    void anItemKeepsItsOidAndItsTypeFromReleaseToRelease() throws Exception {
        Caller.json(admin().post(RELEASE, Map.of(), save("number", "age", Map.of("age", "IT.AGE"))));

        admin().post(RELEASE, AUTO, save("number", "years", Map.of()))
                .andExpect(jsonPath("errors[0].code").value("E_MISSING_MAPPING"));
        admin().post(RELEASE, AUTO, save("text", "age", Map.of()))
                .andExpect(jsonPath("errors[0].code").value("E_TYPE_MISMATCH"));
        Caller.json(admin().post(RELEASE, Map.of(), save("number", "years", Map.of("years", "IT.AGE"))));
        admin().post(RELEASE, Map.of(), save("number", "years", Map.of()))
                .andExpect(jsonPath("manifest.question_map[0].item_oid").value("IT.AGE"));
    }

    @Test
    void onlyTheStudysDesignersReleaseAndOnlyReleasesGoIntoBatteries() throws Exception {
        String id = save("number", "age", Map.of());
        byte[] battery = json("{'code': 'b', 'name': 'B', 'steps': [{'type': 'survey', 'survey': 'intake'}]}");

        staff.as(Role.STUDY_DESIGNER, staff.study()).post(RELEASE, AUTO, id).andExpect(status().isNotFound());
        staff.as(Role.MONITOR, study).post(RELEASE, AUTO, id).andExpect(status().isForbidden());
        assertThatThrownBy(() -> published.publish(study.id(), battery)).hasMessageContaining("survey \"intake\"");
        Caller.json(admin().post(RELEASE, AUTO, id));
        assertThat(published.publish(study.id(), battery).battery().instrument("intake"))
                .isPresent();
    }

    @Autowired
    Batteries published;

    private String save(String type, String name, Map<String, String> map) throws Exception {
        Map<String, Object> schema = Map.of("elements", List.of(Map.of("type", type, "name", name)));
        return Caller.json(admin().post(
                                "/api/studies/{id}/surveys",
                                Map.of("code", "intake", "surveyjs_schema", schema, "question_map", map),
                                study.id()))
                .get("form_version_id")
                .asText();
    }
}
