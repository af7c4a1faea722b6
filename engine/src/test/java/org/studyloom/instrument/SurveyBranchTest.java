package org.studyloom.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.survey.Profile;
import org.studyloom.surveydesign.TestSurveys;

/** Branches on a published survey's answers. */
class SurveyBranchTest extends EngineTest {
    private static final String SURVEY = """
            {"elements": [{"type": "panel", "name": "habits", "elements": [
              {"type": "radiogroup", "name": "cups", "choices": [0, 1, 2]}]},
              {"type": "checkbox", "name": "meals", "choices": [1, 2]},
              {"type": "matrix", "name": "days", "columns": ["no", "yes"], "rows": ["rested"]}]}""";

    @Autowired
    Staff staff;

    @Autowired
    TestSurveys surveys;

    @Autowired
    Batteries batteries;

    @Test
    void aValueMustBeOneThatTheQuestionCanHave() {
        UUID study = staff.study().id();
        surveys.publish(study, "intake", SURVEY.getBytes(StandardCharsets.UTF_8), Profile.JSPSYCH_V2);

        assertThat(branch(study, "cups", "2").decision().reads()).containsExactly("answers.intake.cups");
        assertThat(branch(study, "days.rested", "\"yes\"").decision().reads())
                .containsExactly("answers.intake.days.rested");
        assertThatThrownBy(() -> branch(study, "cups", "\"2\"")).hasMessageContaining("Its values are 0, 1, 2");
        assertThatThrownBy(() -> branch(study, "days.rested", "\"Yes\"")).hasMessageContaining("can never be");
    }

    @Test
    void onlyASingleNumberIsCompared() {
        UUID study = staff.study().id();
        surveys.publish(study, "intake", SURVEY.getBytes(StandardCharsets.UTF_8), Profile.JSPSYCH_V2);
        String atLeastOne = "1, \"comparison\": \"gte\"";

        assertThatThrownBy(() -> branch(study, "meals", atLeastOne)).hasMessageContaining("several choices");
        assertThatThrownBy(() -> branch(study, "days.rested", atLeastOne)).hasMessageContaining("not numbers");
    }

    private Branch branch(UUID study, String item, String value) {
        String file = """
                {"code": "b", "name": "B", "steps": [{"type": "survey", "survey": "intake"}, {"type": "dsst",
                 "when": {"type": "response_value", "instrument": "intake", "item": "%s", "value": %s}}]}""".formatted(item, value);
        return batteries
                .publish(study, file.getBytes(StandardCharsets.UTF_8))
                .battery()
                .branches()
                .get(0);
    }
}
