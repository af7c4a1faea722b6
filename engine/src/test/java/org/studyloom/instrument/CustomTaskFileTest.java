package org.studyloom.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

class CustomTaskFileTest {
    private static final Map<String, Asset> FILES =
            Map.of("cat.png", new Asset("c47", "image/png", 10), "beep.wav", new Asset("bee9", "audio/wav", 20));
    private static final String QUESTION =
            "'type': 'html-button-response', 'stimulus': 'Cat', 'choices': ['Yes', 'No']";

    @Test
    void variablesAreFilledInAndFilesNamedByHash() {
        CustomTask task = read("""
                {'timeline': [{'type': 'html-button-response', 'stimulus': '+', 'trial_duration': 500},
                              {'type': {'variable': 'plugin'}, 'stimulus': {'variable': 'file'},
                               'choices': ['Yes', {'fr': 'Non'}], 'keys': ['F', 'ArrowRight'], 'correct': {'variable': 'right'}}],
                 'timeline_variables': [{'plugin': 'image-button-response', 'file': 'cat.png', 'right': 0},
                                        {'plugin': 'audio-button-response', 'file': 'beep.wav', 'right': 1}],
                 'repetitions': 3}
                """);

        assertThat(task.timeline().get(0).rounds().stream().map(round -> round.get(1)))
                .extracting(
                        CustomTask.Screen::id,
                        CustomTask.Screen::asset,
                        CustomTask.Screen::correct,
                        CustomTask.Screen::keys)
                .containsExactly(
                        tuple("1.1.2", "c47", 0, List.of("f", "arrowright")),
                        tuple("1.2.2", "bee9", 1, List.of("f", "arrowright")));
        assertThat(task.screenCount()).isEqualTo(12);
        assertThat(task.assets()).containsExactlyInAnyOrderElementsOf(FILES.values());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type': 'call-function', 'func': 'go()'}                            | timeline[0].type      | not allowed
            {@, 'correct': 0, 'on_finish': 'go()'}                               | timeline[0].on_finish | not a known key
            {@, 'correct': 0, 'button_html': '<b>'}                              | timeline[0].button_html | not a known key
            {'timeline': [{@, 'correct': 0}], 'loop_function': 'go()'}           | timeline[0].loop_function | not a known key
            {@, 'correct': 2}                                                    | timeline[0].correct   | 0 to 1
            {@, 'correct': 0, 'keys': ['f', 'F']}                                | timeline[0].keys      | its own key
            {@}                                                                  | timeline              | nothing to score
            {'type': 'html-button-response', 'stimulus': '+'}                    | timeline[0].choices   | trial_duration
            {'type': 'image-button-response', 'stimulus': 'dog.png', 'choices': ['A']}  | timeline[0].stimulus | dog.png
            {'type': 'image-button-response', 'stimulus': 'beep.wav', 'choices': ['A']} | timeline[0].stimulus | not an image
            {'timeline': [{@, 'correct': {'variable': 'x'}}], 'timeline_variables': [{'x': 0}, {}]} | timeline[0].timeline_variables[1].x | does not give
            """)
    void whatIsNotPlainDataIsRefusedWithItsPath(String node, String path, String words) {
        Finding first = catchThrowableOfType(Refusal.class, () -> read(node.replace("@", QUESTION)))
                .findings()
                .get(0);
        assertThat(first.path()).isEqualTo(path);
        assertThat(first.message()).contains(words);
    }

    @Test
    void aTaskMayNotUnfoldBeyondTheLimit() {
        String rows = String.join(",", Collections.nCopies(21, "{}"));
        assertThatThrownBy(() -> read(
                        "{'timeline': [{" + QUESTION + "}], 'repetitions': 100, 'timeline_variables': [" + rows + "]}"))
                .hasMessageContaining("2000 screens");
    }

    private static CustomTask read(String node) {
        String file = "{'code': 'pets', 'name': 'Pets', 'instructions': 'Choose.', 'timeline': [" + node + "]}";
        return CustomTaskFile.read(
                Json.read(file.replace('\'', '"'), JsonNode.class), name -> Optional.ofNullable(FILES.get(name)));
    }
}
