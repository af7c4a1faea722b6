package org.studyloom.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

class BatteryFileTest {
    @Test
    void everyDefaultIsFilledIn() {
        Battery battery = read("'steps': [{'type': 'dsst'}, {'type': 'break'}, {'type': 'break'}]");

        assertThat(battery.steps()).map(Step::key).containsExactly("dsst", "break_2", "break_3");
        assertThat(Json.canonical(battery.instruments().get(0).parameters()))
                .isEqualTo("{\"duration_s\":90,\"practice_trials\":6,\"show_timer\":true}");
        assertThat(battery.resume()).isEqualTo(new Battery.ResumePolicy(3, 60, true));
        assertThat(battery.delivery().platforms()).containsExactly(Battery.Platform.values());
        assertThat(battery.showScores()).isFalse();
        assertThat(battery.estimatedMinutes()).isEqualTo(5);
        assertThat(Json.read(Json.canonical(battery), Battery.class)).isEqualTo(battery);
    }

    @Test
    void theDemosLongBatteryHoldsEveryBuiltInTask() throws IOException {
        Battery battery = BuiltInBattery.read(Files.readAllBytes(Path.of("../ops/demo/ten-tasks.battery.json")));
        assertThat(battery.instruments()).map(InstrumentStep::type).hasSize(10).doesNotHaveDuplicates();
    }

    @Test
    void aTextFallsBackToALanguageThatItHas() {
        LocalisedText name = read("'steps': [{'type': 'dsst', 'name': {'fr': 'Codes', 'es': 'Claves'}}]")
                .instruments()
                .get(0)
                .name();
        assertThat(List.of(name.in("es"), name.in("en"))).containsExactly("Claves", "Codes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type': 'dsts'}                                            | steps[0].type                   | dsst
            {'type': 'dsst', 'version': 2}                              | steps[0].version                | from 1 to 1
            {'type': 'dsst', 'parameters': {'duration': 60}}            | steps[0].parameters.duration    | duration_s
            {'type': 'dsst', 'parameters': {'duration_s': 0}}           | steps[0].parameters.duration_s  | 1 to 300
            {'type': 'dsst', 'parameters': {'duration_s': 1.5}}         | steps[0].parameters.duration_s  | whole
            {'type': 'dsst', 'parameters': {'duration_s': '90'}}        | steps[0].parameters.duration_s  | whole
            {'type': 'dsst', 'parameters': {'duration_s': 4294967386}}  | steps[0].parameters.duration_s  | 1 to 300
            {'type': 'dsst', 'parameters': [90]}                        | steps[0].parameters             | object
            {'type': 'dsst', 'optional': 'no'}                          | steps[0].optional               | true or false
            {'type': 'dsst', 'key': 'a.b'}                              | steps[0].key                    | letter
            {'type': 'dsst', 'name': {'en': 'A', 'de': 'B'}}            | steps[0].name.de                | en, es, fr
            {'type': 'dsst', 'name': 'A\\u0000B'}                       | steps[0].name                   | not text
            {'type': 'simple_rt', 'parameters': {'min_wait_ms': 4000}}  | steps[0].parameters.min_wait_ms | 3000
            {'type': 'dsst'}, {'type': 'dsst'}                          | steps[1].key                    | earlier step
            {'type': 'dsst'}, 7                                         | steps[1]                        | object
            {'type': 'custom', 'task': 'faces'}                         | steps[0].task                   | not published
            {'type': 'break'}                                           | steps                           | one instrument
            """)
    void aBadStepIsRefusedWithItsPath(String steps, String path, String words) {
        assertThat(faults("'steps': [" + steps + "]")).singleElement().satisfies(finding -> {
            assertThat(finding.path()).isEqualTo(path);
            assertThat(finding.message()).contains(words);
        });
    }

    @Test
    void everyFaultIsReportedAtOnce() {
        assertThat(faults("'steps': [], 'delivery': {'platforms': ['watch']}, 'resume': {'max_count': -1}, 'score': 1"))
                .map(Finding::path)
                .containsExactly("steps", "delivery.platforms", "resume.max_count", "score");
    }

    @Test
    void aTimeoutShorterThanTheBatteryIsRefused() {
        assertThat(faults("'steps': [{'type': 'cpt'}], 'timeout_minutes': 2"))
                .map(Finding::path)
                .containsExactly("timeout_minutes");
    }

    private static List<Finding> faults(String keys) {
        return catchThrowableOfType(Refusal.class, () -> read(keys)).findings();
    }

    private static Battery read(String keys) {
        String file = "{'code': 'core', 'name': 'Core', " + keys + "}";
        return BuiltInBattery.read(file.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }
}
