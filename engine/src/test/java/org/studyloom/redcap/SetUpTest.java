package org.studyloom.redcap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.redcap.standin.StandIn;

class SetUpTest extends RedcapStudyTest {
    @Test
    void onlyAWorkingConnectionIsStoredAndItsTokenIsNeverShown() throws Exception {
        put(standIn.url(), "0".repeat(32))
                .andExpect(status().isFailedDependency())
                .andExpect(jsonPath("detail").value(containsString("You do not have permissions to use the API")));
        assertThat(connections()).isEmpty();

        assertThat(Caller.json(put(standIn.url().replaceFirst("/$", ""), StandIn.TOKEN))
                        .at("/project/title")
                        .asText())
                .contains("stand-in");
        assertThat(connections().toString()).doesNotContain(StandIn.TOKEN);
        assertThat(jdbc.sql("""
                select count(*) from (select encode(token, 'escape') || project::text as text from redcap_connection
                    union all select body::text from audit_entry) stored where strpos(text, ?) > 0
                """).param(StandIn.TOKEN).query(Long.class).single())
                .isZero();

        Caller.json(put(standIn.url(), ""));
        int requests = standIn.requests();
        put(standIn.url() + "other/", "").andExpect(jsonPath("errors[0].path").value("token"));
        addresses.remove(standIn.url());
        put(standIn.url(), StandIn.TOKEN).andExpect(jsonPath("errors[0].path").value("url"));
        assertThat(standIn.requests()).isEqualTo(requests);
    }

    @Test
    void aMappingIsCheckedAgainstTheProjectsEventsAndPreviewedOnASession() throws Exception {
        project.event("base_arm_1", "intake").event("diary_arm_1", "tests").repeating("diary_arm_1", "");
        publish(TWO_VISITS);
        connect("{}");
        UUID session = play(enrol("S-001"), "baseline", 20);

        assertThat(check("", session).at("/errors/0/message").asText()).contains("longitudinal");
        assertThat(check("'redcap_event_name': 'base_arm_1',", session)
                        .at("/errors/0/message")
                        .asText())
                .contains("not designated");
        assertThat(check("'redcap_event_name': 'diary_arm_1',", session)
                        .at("/errors/0/message")
                        .asText())
                .contains("repeating event");
        admin().post("/api/studies/{id}/redcap/mappings", mapping("", CORRECT), study.id())
                .andExpect(status().isUnprocessableEntity());

        String fitting = "'redcap_event_name': 'diary_arm_1', 'repeat': 'event',";
        JsonNode checked = check(fitting, session);
        assertThat(checked.get("errors")).isEmpty();
        assertThat(checked.at("/preview/record")).isEqualTo(tree("""
                {'subject': 'S-001', 'redcap_event_name': 'diary_arm_1', 'redcap_repeat_instrument': '',
                 'redcap_repeat_instance': '1', 'correct': '20'}"""));
        assertThat(standIn.imports()).isZero();
    }

    private JsonNode check(String more, UUID session) throws Exception {
        return Caller.json(admin().post(
                        "/api/studies/{id}/redcap/mappings/check",
                        Map.of("mapping", mapping(more, CORRECT), "session_id", session),
                        study.id()));
    }

    private ResultActions put(String url, String token) throws Exception {
        return admin().put(
                        SITE,
                        Map.of("url", url, "token", token),
                        study.id(),
                        study.berlin().id());
    }

    private JsonNode connections() throws Exception {
        return Caller.json(admin().get("/api/studies/{id}/redcap/connections", study.id()));
    }
}
