package org.studyloom.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.studyloom.CommandRun;

/** What is settled before a rehearsal's JVM starts. */
class ScriptTest {
    private static final String CLINIC_TRIAL =
            Scripts.STARTERS.resolve("clinic-trial.bpmn").toString();

    @Test
    void aScoreIsCentredOnItsCutOffUntilTheDesignerSaysOtherwise() throws Exception {
        assertThat(Scripts.scoreFollowUp("{}", true).assumptions().scores())
                .contains(new ScoreModel("baseline", "dsst", "correct", 25, 6.25, true, false));
        assertThat(Scripts.scoreFollowUp("{'scores': {'baseline.dsst.correct': {'mean': 45}}}", true)
                        .assumptions()
                        .scores())
                .contains(new ScoreModel("baseline", "dsst", "correct", 45, 6.25, true, false));
    }

    @Test
    void aDefaultFlowGetsAnArmOfItsOwn() throws Exception {
        assertThat(Scripts.of(Files.readAllBytes(Path.of(CLINIC_TRIAL)), "{}", Map.of())
                        .arms())
                .containsExactly("any other arm", "control");
    }

    @Test
    void tooManyWindowsAreRefusedWithTheCohortThatWouldFit() {
        assertThatThrownBy(() -> Scripts.of("""
                        {'name': 'Diary', 'events': [{'event_code': 'd', 'battery': 'mood', 'interval_days': 1, 'occurrences': 1000}]}
                        """, "{'participants': 201}"))
                .hasMessageContaining("Choose 200 participants or fewer");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --participants=0      | participants | from 1 to 2000
            --completion=1.5      | completion   | from 0 to 1
            --completion=NaN      | completion   | from 0 to 1
            --anchor=surgery=3    | anchors      | no declared anchor "surgery"
            --score=mood.total=3  | scores       | reads "mood.total"
            """)
    void theCommandNamesWhatIsWrong(String option, String path, String message) {
        CommandRun run = CommandRun.of(new SimulateCommand(), CLINIC_TRIAL, option, "--json");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.json().at("/errors/0/path").asText()).isEqualTo(path);
        assertThat(run.json().at("/errors/0/message").asText()).contains(message);
    }

    @Test
    void wordsInPlaceOfNumbersAreWrongUsage() {
        assertThat(CommandRun.of(new SimulateCommand(), CLINIC_TRIAL, "--anchor=dose=soon")
                        .status())
                .isEqualTo(2);
    }
}
