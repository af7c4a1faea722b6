package org.studyloom.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;
import org.studyloom.cat.AdaptiveTest;
import org.studyloom.decision.Decisions;
import org.studyloom.decision.Dmn;

class ItemBankRoutesTest extends EngineTest {
    private static final String BANKS = "/api/studies/{study}/item-banks";
    private static final String BANK =
            "item_id,model,a,b1,text,options\nq1,2PL,2,0,Tired?,No|Yes\nq2,2PL,1,1,Worn out?,No|Yes\n";

    @Autowired
    Staff staff;

    @Autowired
    Batteries batteries;

    @Autowired
    Decisions decisions;

    private Staff.TestStudy study;
    private Caller designer;

    @BeforeEach
    void signIn() throws Exception {
        study = staff.study();
        designer = staff.as(Role.STUDY_DESIGNER, study);
    }

    @Test
    void aChangedFileIsANewVersionAndTheOldOneStays() throws Exception {
        JsonNode first = publish(BANK);
        assertThat(publish(BANK.replace(',', ';'))).isEqualTo(first);
        assertThat(publish(BANK.replace("2PL,2", "2PL,3")).get("version").asInt())
                .isEqualTo(2);

        String id = first.get("id").asText();
        designer.get(BANKS + "/{id}", study.id(), id)
                .andExpect(jsonPath("$.information[40].items[0]").value(1.0));
        assertThat(designer.get(BANKS + "/{id}/file", study.id(), id)
                        .andReturn()
                        .getResponse()
                        .getContentAsString())
                .isEqualTo(BANK);
        assertThat(jdbc.sql("select count(*) from audit_entry where study_id = ? and action = 'item_bank.published'")
                        .param(study.id())
                        .query(Integer.class)
                        .single())
                .isEqualTo(2);
        Staff.TestStudy other = staff.study();
        staff.as(Role.STUDY_DESIGNER, other)
                .get(BANKS + "/{id}", other.id(), id)
                .andExpect(status().isNotFound());
        staff.as(Role.MONITOR, study).post(BANKS, bytes(BANK), study.id()).andExpect(status().isForbidden());
    }

    @Test
    void aFaultyFileIsRefusedAtItsCell() throws Exception {
        designer.post(BANKS, bytes(BANK.replace("2PL,1", "2PL,0")), study.id())
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("$.errors[0].row").value(3))
                .andExpect(jsonPath("$.errors[0].column").value("a"));
        designer.get(BANKS, study.id()).andExpect(jsonPath("$.total").value(0));
    }

    @Test
    void aStudysOwnRuleIsSimulatedAndABatteryKeepsTheVersionItWasPublishedWith() throws Exception {
        String id = publish(BANK).get("id").asText();
        rule(1);
        BatteryVersion battery = battery("\"stopping_rule\": \"brief\"");
        rule(2);

        designer.post(BANKS + "/{id}/simulate", Map.of("stopping_rule", "brief", "respondents", 20), study.id(), id)
                .andExpect(jsonPath("$.mean_length").value(2.0));
        designer.get("/api/studies/{study}/stopping-rules", study.id())
                .andExpect(jsonPath("$.items[5].id").value("brief"));
        AdaptiveStep step = AdaptiveStep.of(
                batteries.version(battery.id()).battery().instruments().get(0));
        assertThat(step.rule().version()).isEqualTo(1);
        assertThat(new AdaptiveTest(step.bank(), step.settings(), step.rule().table()).run(item -> 0))
                .hasSize(1);
    }

    @Test
    void aBatteryRefusesWhatItCouldNotRun() throws Exception {
        publish(BANK);
        assertThatThrownBy(() -> battery("\"stopping_rule\": \"none\"")).hasMessageContaining("stop_promis_adult");
        assertThatThrownBy(() -> battery("\"parameters\": {\"content_balancing\": true}"))
                .hasMessageContaining("content area");
        assertThatThrownBy(() -> battery("\"parameters\": {\"grid_min\": 5}")).hasMessageContaining("grid");
        publish("item_id,model,a,b1\nq1,2PL,2,0");
        assertThatThrownBy(() -> battery("\"key\": \"k\"")).hasMessageContaining("no wording");
    }

    private void rule(int items) {
        decisions.publish(
                study.id(),
                "brief.dmn",
                Dmn.file(Dmn.decision("brief", "FIRST", "items_given => why", items + " => \"enough\"")));
    }

    private BatteryVersion battery(String more) {
        return batteries.publish(
                study.id(),
                bytes("{\"code\": \"b\", \"name\": \"B\", \"steps\": [{\"type\": \"cat\", \"bank\": \"energy\", " + more
                        + "}]}"));
    }

    private JsonNode publish(String file) throws Exception {
        return Caller.json(designer.post(BANKS + "?file_name=energy.csv", bytes(file), study.id()));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
