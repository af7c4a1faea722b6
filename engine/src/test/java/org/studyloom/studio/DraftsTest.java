package org.studyloom.studio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.studyloom.Caller.json;
import static org.studyloom.schedule.files.Templates.bytes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;
import org.studyloom.decision.DecisionVersion;
import org.studyloom.decision.Decisions;
import org.studyloom.instrument.Batteries;
import org.studyloom.platform.Refusal;
import org.studyloom.release.ChangeSize;
import org.studyloom.schedule.files.ScheduleFile;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.studio.Drafts.DraftForm;
import org.studyloom.studio.Publisher.ReleaseForm;

class DraftsTest extends EngineTest {
    private static final String STUDY = "/api/studies/{study}";
    private static final String DRAFT = STUDY + "/drafts/schedule/schedule";
    private static final String RELEASES = STUDY + "/releases/schedule/schedule";
    private static final String CORE = "{\"code\": \"core\", \"name\": \"Core\", \"steps\": [{\"type\": \"dsst\"}]}";

    @Autowired
    private Staff staff;

    @Autowired
    private Batteries batteries;

    @Autowired
    private ScheduleVersions schedules;

    @Autowired
    private Decisions decisions;

    @Autowired
    private Drafts drafts;

    private UUID study;
    private Caller designer;

    @BeforeEach
    void prepareStudy() throws Exception {
        Staff.TestStudy made = staff.study();
        study = made.id();
        designer = staff.as(Role.STUDY_DESIGNER, made);
        batteries.publish(study, bytes(CORE));
    }

    @Test
    void refusesToSaveDiscardOrPublishOverSomeoneElsesChanges() throws Exception {
        UUID first = revision(save(diagram(0), null));
        save(diagram(1), null).andExpect(status().isConflict());
        revision(save(diagram(2), first));

        save(diagram(3), first)
                .andExpect(status().isConflict())
                .andExpect(jsonPath("$.detail").value(containsString("has saved changes")));
        designer.delete(DRAFT + "?revision={r}", study, first).andExpect(status().isConflict());
        publish(first, 0, ChangeSize.MINOR, "").andExpect(status().isConflict());
        assertThat(stored()).isEqualTo(diagram(2));
    }

    @Test
    void letsOneOfManySimultaneousSavesThrough() throws Exception {
        UUID shared = revision(save("start", null));
        Design design = Design.at(study, "schedule", "schedule");
        List<CompletableFuture<String>> saving = IntStream.range(0, 6)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> {
                            drafts.save(design, new DraftForm("Draft", "edit " + i, 0, shared));
                            return "edit " + i;
                        })
                        .exceptionally(failure -> failure.getCause() instanceof Refusal ? "refused" : "failed"))
                .toList();
        assertThat(saving.stream().map(CompletableFuture::join).filter(outcome -> !outcome.equals("refused")))
                .containsExactly(stored());
    }

    @Test
    void keepsTheDraftWhenASaveOrItsPublishingIsRefused() throws Exception {
        String faulty = diagram(0).replace("\"core\"", "\"mood\"");
        UUID revision = revision(save(faulty, null));
        save("x".repeat(3 << 20), revision).andExpect(status().isPayloadTooLarge());
        save("a\0b", revision).andExpect(status().isUnprocessableEntity());
        publish(revision, 0, ChangeSize.MINOR, "")
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("$.errors[0].element").value("baseline"));
        assertThat(stored()).isEqualTo(faulty);
    }

    @Test
    void labelsEachReleaseByTheSizeOfItsChange() throws Exception {
        release(0, 0, ChangeSize.PATCH, "");
        release(1, 1, ChangeSize.PATCH, "Typo");
        schedules.publish(study, "by-script.bpmn", bytes(diagram(2)));
        release(3, 3, ChangeSize.MAJOR, "New endpoint");

        JsonNode history = json(designer.get(RELEASES, study));
        assertThat(history.findValuesAsText("label")).containsExactly("2.0.0", "1.1.0", "1.0.1", "1.0.0");
        assertThat(history.findValuesAsText("notes")).containsExactly("New endpoint", "", "Typo", "");
        designer.get(DRAFT, study).andExpect(status().isNotFound());
    }

    @Test
    void doesNotPublishOverAVersionThatTheDesignerHasNotSeen() throws Exception {
        UUID revision = revision(save(diagram(0), null));
        schedules.publish(study, "by-script.bpmn", bytes(diagram(5)));

        publish(revision, 0, ChangeSize.MINOR, "Mine")
                .andExpect(status().isConflict())
                .andExpect(jsonPath("$.errors[0].code").value("newer_version"));
        publish(revision, 1, ChangeSize.MINOR, " ")
                .andExpect(jsonPath("$.errors[0].path").value("notes"));
        publish(revision, 1, ChangeSize.MINOR, "Mine")
                .andExpect(jsonPath("$.label").value("1.1.0"));
    }

    @Test
    void replacesAnotherDecisionInTheFileOnlyOnceThatVersionIsConfirmed() throws Exception {
        String path = STUDY + "/drafts/decision/mine";
        UUID seen =
                decisions.publish(study, "both.dmn", bytes(pair(1, 1))).get(1).id();
        UUID revision = revision(designer.put(path, new DraftForm("Mine", pair(2, 1), 1, null), study));
        UUID unseen =
                decisions.publish(study, "both.dmn", bytes(pair(1, 5))).get(1).id();

        designer.post(path + "/publish", new ReleaseForm(revision, 1, ChangeSize.MAJOR, "Two", List.of(seen)), study)
                .andExpect(status().isConflict())
                .andExpect(jsonPath("$.errors[0].code").value("other_decision"))
                .andExpect(jsonPath("$.errors[0].element").value(unseen.toString()));
        assertThat(decisions.latest(study)).extracting(DecisionVersion::number).containsExactly(1, 2);

        designer.post(path + "/publish", new ReleaseForm(revision, 1, ChangeSize.MAJOR, "Two", List.of(unseen)), study)
                .andExpect(jsonPath("$.label").value("2.0.0"));
        designer.get(STUDY + "/releases/decision/theirs", study)
                .andExpect(jsonPath("$.items[0].number").value(3))
                .andExpect(jsonPath("$.items[0].notes").value("Two"));
    }

    @Test
    void editsADecisionInTheNewestFileThatHoldsIt() throws Exception {
        UUID mine =
                decisions.publish(study, "both.dmn", bytes(pair(1, 1))).get(0).id();
        decisions.publish(study, "both.dmn", bytes(pair(1, 5)));
        decisions.publish(
                study, "unrelated.dmn", bytes(pair(1, 7).replace("mine", "a").replace("theirs", "b")));
        designer.get(STUDY + "/decisions/{id}/file", study, mine)
                .andExpect(content().bytes(bytes(pair(1, 1))));
        designer.get(STUDY + "/decisions/{id}/file?newest=true", study, mine)
                .andExpect(content().bytes(bytes(pair(1, 5))));

        String path = STUDY + "/drafts/decision/mine";
        UUID revision = revision(designer.put(path, new DraftForm("Mine", pair(2, 5), 1, null), study));
        designer.post(path + "/publish", new ReleaseForm(revision, 1, ChangeSize.MINOR, "Two", null), study)
                .andExpect(status().isCreated());
        assertThat(decisions.history(study, "theirs")).hasSize(2);
    }

    @Test
    void publishesNoBatteryButTheDraftsOwnAndNoneThatIsUnchanged() throws Exception {
        for (String code : List.of("other", "core")) {
            String path = STUDY + "/drafts/battery/" + code;
            int latest = batteries.versions(study, code).size();
            String file = code.equals("core") ? CORE : CORE.replace("Core", "Changed");
            UUID revision = revision(designer.put(path, new DraftForm("Core", file, latest, null), study));
            designer.post(path + "/publish", new ReleaseForm(revision, latest, ChangeSize.MINOR, "Again", null), study)
                    .andExpect(status().is4xxClientError());
        }
        assertThat(batteries.versions(study, "core")).hasSize(1);
        assertThat(drafts.all(study)).hasSize(2);
    }

    @Test
    void movesNobodyToADeprecatedScheduleAndWarnsOfADeprecatedBattery() throws Exception {
        release(0, 0, ChangeSize.MINOR, "");
        var first = schedules.latest(study).orElseThrow();
        Map<String, Object> form = Map.of("number", 1, "reason", "Wrong day");
        designer.post(RELEASES + "/deprecations", form, study).andExpect(status().isConflict());
        release(1, 1, ChangeSize.MINOR, "Right day");
        designer.post(RELEASES + "/deprecations", form, study).andExpect(status().isNoContent());

        assertThatThrownBy(() -> schedules.requireInUse(first)).hasMessageContaining("Wrong day");
        designer.get(RELEASES, study)
                .andExpect(jsonPath("$.items[1].deprecation.reason").value("Wrong day"));
        designer.post(STUDY + "/releases/battery/core/deprecations", form, study);
        designer.post(STUDY + "/schedules/check", bytes(diagram(2)), study)
                .andExpect(jsonPath("$.warnings[0].message").value(containsString("\"core\" is deprecated")));
    }

    @Test
    void checksAndTimesABatteryWithoutPublishingIt() throws Exception {
        String file = """
                {"code": "long", "name": "Long", "steps": [{"type": "dsst"},
                 {"type": "break", "seconds": 45, "when": {"type": "age_range", "min_age": 65}}]}""";
        designer.post(STUDY + "/batteries/check", bytes(file), study)
                .andExpect(jsonPath("$.outline.steps[1].seconds").value(45))
                .andExpect(jsonPath("$.outline.steps[1].tables[0].inputs[0].expression")
                        .value("age"))
                .andExpect(jsonPath("$.outline.playable.steps[0].kind").value("instrument"));
        designer.post(STUDY + "/batteries/check", bytes(file.replace("45", "-1")), study)
                .andExpect(jsonPath("$.errors[0].path").value("steps[1].seconds"));
        assertThat(batteries.codes(study)).containsExactly("core");
    }

    private void release(int day, int replaces, ChangeSize change, String notes) throws Exception {
        publish(revision(save(diagram(day), null)), replaces, change, notes).andExpect(status().isCreated());
    }

    private ResultActions save(String content, @Nullable UUID revision) throws Exception {
        return designer.put(DRAFT, new DraftForm("Draft", content, 0, revision), study);
    }

    private ResultActions publish(UUID revision, int replaces, ChangeSize change, String notes) throws Exception {
        return designer.post(DRAFT + "/publish", new ReleaseForm(revision, replaces, change, notes, null), study);
    }

    private String stored() throws Exception {
        return json(designer.get(DRAFT, study)).get("content").asText();
    }

    private static UUID revision(ResultActions saved) throws Exception {
        return UUID.fromString(
                json(saved.andExpect(status().isOk())).get("revision").asText());
    }

    /** One DMN file with two unrelated decisions, which give these numbers. */
    private static String pair(int mine, int theirs) {
        String decision = """
                <decision id="%1$s" name="%1$s"><decisionTable id="%1$s_table" hitPolicy="FIRST">
                  <input id="%1$s_in"><inputExpression typeRef="integer"><text>age</text></inputExpression></input>
                  <output id="%1$s_out" name="result" typeRef="integer"/>
                  <rule id="%1$s_rule">
                    <inputEntry><text>-</text></inputEntry><outputEntry><text>%2$d</text></outputEntry>
                  </rule>
                </decisionTable></decision>""";
        return """
                <definitions xmlns="https://www.omg.org/spec/DMN/20191111/MODEL/" id="pair" name="Pair" namespace="test">
                %s%s</definitions>""".formatted(decision.formatted("mine", mine), decision.formatted("theirs", theirs));
    }

    private static String diagram(int day) {
        return ScheduleFile.editable(bytes(
                "{\"events\": [{\"event_code\": \"baseline\", \"battery\": \"core\", \"day_offset\": " + day + "}]}"));
    }
}
