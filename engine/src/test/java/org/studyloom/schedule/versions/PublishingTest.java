package org.studyloom.schedule.versions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.header;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.studyloom.Caller.json;
import static org.studyloom.schedule.files.Templates.BRANCHING;
import static org.studyloom.schedule.files.Templates.EXAMPLE;
import static org.studyloom.schedule.files.Templates.bytes;
import static org.studyloom.schedule.files.Templates.read;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;
import org.studyloom.decision.Decisions;
import org.studyloom.decision.Dmn;
import org.studyloom.instrument.Batteries;

class PublishingTest extends EngineTest {
    private static final String SCHEDULES = "/api/studies/{study}/schedules";
    private static final Map<String, Object> TWENTY_CORRECT =
            Map.of("scores", Map.of("week_2", Map.of("dsst", Map.of("correct", 20.0))));

    @Autowired
    private Staff staff;

    @Autowired
    private Batteries batteries;

    @Autowired
    private Decisions decisions;

    @Autowired
    private ScheduleVersions versions;

    private Staff.TestStudy study;
    private Caller designer;

    @BeforeEach
    void prepareStudy() throws Exception {
        study = staff.study();
        designer = staff.as(Role.STUDY_DESIGNER, study);
        batteries.publish(
                study.id(), bytes("{\"code\": \"core\", \"name\": \"Core\", \"steps\": [{\"type\": \"dsst\"}]}"));
    }

    @Test
    void numbersVersionsAndKeepsEachFileAsItCame() throws Exception {
        JsonNode first = publish(EXAMPLE);
        assertThat(publish(EXAMPLE).get("id")).isEqualTo(first.get("id"));
        assertThat(publish(EXAMPLE.replace("28", "21")).get("version").asInt()).isEqualTo(2);

        assertThat(json(designer.get(SCHEDULES, study.id())).findValuesAsText("version"))
                .containsExactly("2", "1");
        assertThat(versions.latest(study.id()).orElseThrow().version()).isEqualTo(2);
        assertThat(versions.get(id(first)).schedule()).isEqualTo(read(EXAMPLE).schedule());
        assertThat(first.get("diagram").asText()).isEqualTo(read(EXAMPLE).draw());
        designer.get(SCHEDULES + "/{id}/file", study.id(), id(first))
                .andExpect(content().bytes(bytes(EXAMPLE)))
                .andExpect(header().string("Content-Disposition", containsString("attachment")));
        assertThat(jdbc.sql("select count(*) from audit_entry where study_id = ? and action = 'schedule.published'")
                        .param(study.id())
                        .query(Long.class)
                        .single())
                .isEqualTo(2);
    }

    @Test
    void givesDesignersWhoPublishAtOnceANumberEach() {
        List<CompletableFuture<Integer>> publishing = IntStream.range(0, 4)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> versions.publish(
                                study.id(), "a.json", bytes(EXAMPLE.replace("Example", "Draft " + i)))
                        .version()))
                .toList();
        assertThat(publishing).map(CompletableFuture::join).containsExactlyInAnyOrder(1, 2, 3, 4);
    }

    @Test
    void runsOnTheDecisionsThatItWasPublishedWith() throws Exception {
        publishDecision("correct", 25);
        UUID first = id(publish(BRANCHING));
        publishDecision("correct", 15);
        assertThat(versions.decide(first, "follow_up", TWENTY_CORRECT)).isEqualTo("low");
        designer.get(SCHEDULES + "/{id}", study.id(), first)
                .andExpect(jsonPath("$.decisions[0].superseded").value(true));

        UUID second = id(publish(BRANCHING));
        assertThat(versions.decide(second, "follow_up", TWENTY_CORRECT)).isNull();
        assertThat(versions.get(second).sha256())
                .isNotEqualTo(versions.get(first).sha256());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"core\"|\"mood\"|correct|baseline|no published battery \"mood\". Choose from: core",
                "\"treatment\"|\"placebo\"|correct|by_arm_to_training|no arm \"placebo\"",
                "\"follow_up\"|\"triage\"|correct|by_score_decide|no published decision \"triage\"",
                "nothing|nothing|corect|by_score_decide|no such score",
                "dsst|stroop|correct|schedule|watches stroop.correct"
            })
    void refusesWhatTheStudyDoesNotHaveByElementId(String find, String put, String score, String element, String cause)
            throws Exception {
        publishDecision(score, 25);
        byte[] diagram = bytes(read(BRANCHING).draw().replaceFirst("(?<!name=)" + find, put));
        designer.post(SCHEDULES, diagram, study.id())
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("$.errors[0].element").value(element))
                .andExpect(jsonPath("$.errors[0].message").value(containsString(cause)));
        assertThat(versions.latest(study.id())).isEmpty();
    }

    @Test
    void refusesAnArmThatHasNoPath() throws Exception {
        String diagram = Starter.all()
                .get(0)
                .schedule()
                .text()
                .replaceFirst(" default=\"[^\"]*\"", "")
                .replaceFirst(
                        "(name=\"otherwise\"[^>]*)/>",
                        "$1><bpmn:extensionElements><camunda:properties><camunda:property name='when' value='sham'/>"
                                + "</camunda:properties></bpmn:extensionElements></bpmn:sequenceFlow>");
        assertThat(json(designer.post(SCHEDULES + "/check", bytes(diagram), study.id()))
                        .findValuesAsText("message"))
                .anyMatch(message -> message.contains("\"treatment\" has no path"));
    }

    @Test
    void returnsARefusedDiagramWithItsFindingsAndStoresNothing() throws Exception {
        String diagram =
                read(EXAMPLE).draw().replace("</bpmn:process>", "<bpmn:scriptTask id='script'/></bpmn:process>");
        designer.post(SCHEDULES + "/check", bytes(diagram), study.id())
                .andExpect(jsonPath("$.errors[0].element").value("script"))
                .andExpect(jsonPath("$.diagram").value(diagram));
        designer.post(SCHEDULES + "/check", bytes(EXAMPLE), study.id())
                .andExpect(jsonPath("$.visits[2].windows").value(42));
        designer.post(SCHEDULES, new byte[3 << 20], study.id()).andExpect(status().isPayloadTooLarge());
        assertThat(versions.latest(study.id())).isEmpty();
    }

    @Test
    void publishesEveryStarterAsItIs() throws Exception {
        JsonNode starters = json(designer.get(SCHEDULES + "/starters", study.id()));
        assertThat(starters).hasSize(3);
        for (JsonNode starter : starters) {
            if (starter.hasNonNull("decision")) {
                decisions.publish(
                        study.id(),
                        "starter.dmn",
                        bytes(starter.at("/decision/text").asText()));
            }
            assertThat(publish(starter.at("/schedule/text").asText()).get("warnings"))
                    .isEmpty();
        }
    }

    @Test
    void keepsPublishingToDesignersAndVersionsToTheirStudy() throws Exception {
        UUID id = id(publish(EXAMPLE));
        Caller coordinator = staff.as(Role.SITE_COORDINATOR, study.toronto());
        coordinator.get(SCHEDULES + "/{id}", study.id(), id).andExpect(status().isOk());
        coordinator.post(SCHEDULES, bytes(EXAMPLE), study.id()).andExpect(status().isForbidden());
        Staff.TestStudy other = staff.study();
        staff.as(Role.STUDY_ADMIN, other)
                .get(SCHEDULES + "/{id}/file", other.id(), id)
                .andExpect(status().isNotFound());
    }

    private JsonNode publish(String file) throws Exception {
        return json(designer.post(SCHEDULES + "?file_name=protocol", bytes(file), study.id()));
    }

    private void publishDecision(String score, int below) {
        String table = Dmn.decision(
                "follow_up", "FIRST", "scores.week_2.dsst." + score + " => path", "< " + below + " => \"low\"");
        decisions.publish(study.id(), "rules.dmn", Dmn.file(table));
    }

    private static UUID id(JsonNode version) {
        return UUID.fromString(version.get("id").asText());
    }
}
