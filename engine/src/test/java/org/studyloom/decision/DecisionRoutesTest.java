package org.studyloom.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.studyloom.Caller.json;
import static org.studyloom.decision.Dmn.decision;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;

class DecisionRoutesTest extends EngineTest {
    private static final String DECISIONS = "/api/studies/{study}/decisions";
    private static final String STEADY = decision("steady", "FIRST", "x => y", "- => 1");

    @Autowired
    private Staff staff;

    @Autowired
    private Decisions decisions;

    private Staff.TestStudy study;
    private Caller designer;

    @BeforeEach
    void signIn() throws Exception {
        study = staff.study();
        designer = staff.as(Role.STUDY_DESIGNER, study);
    }

    @Test
    void givesANewVersionOnlyToTheDecisionsThatChanged() throws Exception {
        String first = publish(STEADY, cutOff(10)).at("/1/id").asText();
        assertThat(publish(STEADY, cutOff(20)).findValuesAsText("number")).containsExactly("1", "2");

        JsonNode listed = json(designer.get(DECISIONS, study.id())).get("items");
        assertThat(listed.findValuesAsText("decision_id")).containsExactly("cut_off", "cut_off", "steady");
        assertThat(listed.findValuesAsText("latest")).containsExactly("true", "false", "true");
        assertThat(decisions
                        .latest(study.id(), "cut_off")
                        .orElseThrow()
                        .table()
                        .evaluate(Map.of("x", 15))
                        .single())
                .contains(false);
        designer.post(DECISIONS + "/{id}/evaluate", Map.of("x", 15), study.id(), first)
                .andExpect(jsonPath("$.rows[0].y").value(true));
        designer.get(DECISIONS + "/{id}/file", study.id(), first)
                .andExpect(content().bytes(Dmn.file(STEADY, cutOff(10))));
        assertThat(jdbc.sql("select count(*) from audit_entry where study_id = ? and action = 'decision.published'")
                        .param(study.id())
                        .query(Long.class)
                        .single())
                .isEqualTo(3);
        assertThatThrownBy(
                        () -> jdbc.sql("update decision_version set name = 'x'").update())
                .hasMessageContaining("append-only");
    }

    @Test
    void publishesNothingFromAFileWithOneFaultyCell() throws Exception {
        byte[] file = Dmn.file(STEADY, decision("late", "FIRST", "x => y", "- => now()"));
        designer.post(DECISIONS + "/check", file, study.id())
                .andExpect(status().isOk())
                .andExpect(jsonPath("$.errors[0].element").value("late_1"));
        designer.post(DECISIONS, file, study.id()).andExpect(status().isUnprocessableEntity());
        assertThat(decisions.latest(study.id(), "steady")).isEmpty();
    }

    @Test
    void aVersionThatWasPublishedUnderLaxerRulesStillRunsAloneAndInABattery() throws Exception {
        String tooDeep = "(".repeat(7) + "x" + ")".repeat(7);
        byte[] file = Dmn.file(
                decision("lax", "FIRST", "x => y", "1 => 2 ** 11", "- => " + tooDeep),
                decision("n".repeat(201), "FIRST", "x => y", "- => 1"));
        designer.post(DECISIONS, file, study.id()).andExpect(status().isUnprocessableEntity());
        jdbc.sql("insert into decision_version values (?, ?, 'lax', 1, 'lax', '', 'lax.dmn', ?, 'Someone', now())")
                .params(UUID.randomUUID(), study.id(), file)
                .update();

        DecisionTable table = decisions.latest(study.id(), "lax").orElseThrow().table();
        assertThat(table.evaluate(Map.of("x", 1)).single()).contains(2048L);
        assertThat(table.evaluate(Map.of("x", 5)).single()).contains(5L);

        assertThatThrownBy(() -> DecisionTable.of(table.chain())).hasMessageContaining("exponent");
        PinnedDecision carried = new PinnedDecision("lax", "lax", 1, "", List.of("x"), table.chain(), List.of());
        assertThat(carried.table().evaluate(Map.of("x", 1)).single()).contains(2048L);
    }

    @Test
    void keepsPublishingToDesignersAndDecisionsToTheirStudy() throws Exception {
        String id = publish(STEADY).at("/0/id").asText();
        staff.as(Role.SITE_COORDINATOR, study)
                .post(DECISIONS, Dmn.file(STEADY), study.id())
                .andExpect(status().isForbidden());
        Staff.TestStudy other = staff.study();
        staff.as(Role.STUDY_ADMIN, other)
                .get(DECISIONS + "/{id}", other.id(), id)
                .andExpect(status().isNotFound());
    }

    private JsonNode publish(String... tables) throws Exception {
        return json(designer.post(DECISIONS + "?file_name=rules.dmn", Dmn.file(tables), study.id()));
    }

    private static String cutOff(int limit) {
        return decision("cut_off", "FIRST", "x => y", "> " + limit + " => true", "- => false");
    }
}
