package org.studyloom.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.instrument.LocalisedText;
import org.studyloom.platform.Json;

/** Plays the participant app's case files, which keep its stimuli and scores in step with the server's. */
class SharedCasesTest {
    private static final Path INSTRUMENTS = Path.of("../runner-pwa/src/instruments");

    static List<Arguments> cases() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        for (String type : "dsst simple_rt choice_rt cpt flanker stroop n_back digit_span corsi trail_making custom"
                .split(" ", -1)) {
            Path file = INSTRUMENTS.resolve(type.replace('_', '-')).resolve("cases.json");
            Json.parse(Files.readAllBytes(file))
                    .forEach(given ->
                            cases.add(Arguments.of(type, given.path("name").asText(), given)));
        }
        return cases;
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("cases")
    void givesTheAppsStimuliAndScores(String type, String name, JsonNode given) {
        var step =
                new InstrumentStep(type, type, 1, new LocalisedText(name, null, null), false, given.path("parameters"));
        String seed = given.path("seed").asText();
        int form = given.path("form").asInt();
        List<JsonNode> trials = new ArrayList<>();
        for (var block : given.path("blocks").properties()) {
            List<JsonNode> written = trials(block.getKey(), block.getValue());
            assertThat(Scorers.rulesOf(step)
                            .plan(seed, type, form, block.getKey())
                            .subList(0, written.size()))
                    .map(Item::stimulus)
                    .isEqualTo(written.stream()
                            .map(trial -> trial.path("stimulus").asText())
                            .toList());
            trials.addAll(written);
        }

        Map<String, Score> expected = new HashMap<>();
        for (var score : given.path("scores").properties()) {
            JsonNode value = score.getValue();
            expected.put(
                    score.getKey(),
                    value.isNumber() ? new Score(value.asDouble(), null) : new Score(null, value.asText()));
        }
        assertThat(Scorers.score(step, new Run(seed, form, trials, null)).scores())
                .isEqualTo(expected);
    }

    @Test
    void aFinishedTrailKeepsItsScoresWhenTheNextIsAbandoned() throws IOException {
        assertThat(scoresWithoutTheLastTrial("trail_making"))
                .containsOnly(
                        entry("a_seconds", Score.of(5)),
                        entry("a_errors", Score.of(1)),
                        entry("b_seconds", Score.INCOMPLETE),
                        entry("b_errors", Score.INCOMPLETE),
                        entry("b_minus_a_seconds", Score.INCOMPLETE),
                        entry("b_over_a", Score.INCOMPLETE));
    }

    @Test
    void theForwardSpanStandsWhenTheBackwardPartIsAbandoned() throws IOException {
        assertThat(scoresWithoutTheLastTrial("digit_span"))
                .containsOnly(
                        entry("forward_span", Score.of(4)),
                        entry("forward_correct", Score.of(4)),
                        entry("backward_span", Score.INCOMPLETE),
                        entry("backward_correct", Score.INCOMPLETE));
    }

    /** Of the task's first case. Only the server scores a run that was cut short. */
    private static Map<String, Score> scoresWithoutTheLastTrial(String type) throws IOException {
        JsonNode given = Json.parse(Files.readAllBytes(INSTRUMENTS.resolve(type.replace('_', '-') + "/cases.json")))
                .path(0);
        List<JsonNode> trials = new ArrayList<>();
        given.path("blocks").forEachEntry((block, lines) -> trials.addAll(trials(block, lines)));
        var step =
                new InstrumentStep(type, type, 1, new LocalisedText(type, null, null), false, given.path("parameters"));
        Run run = new Run(given.path("seed").asText(), 0, trials.subList(0, trials.size() - 1), null);
        return Scorers.score(step, run).scores();
    }

    private static List<JsonNode> trials(String block, JsonNode lines) {
        List<JsonNode> trials = new ArrayList<>();
        double clock = 0;
        for (String written : lines.valueStream()
                .flatMap(line -> Stream.of(line.asText().split("; ", -1)))
                .toList()) {
            String[] words = written.split(" ", -1);
            ObjectNode trial =
                    Json.MAPPER.createObjectNode().put("phase", "test").put("block", block);
            trial.put("index", trials.size()).put("stimulus", words[0]).put("onset_ms", clock);
            clock = Math.round((clock + Double.parseDouble(words[2])) * 10) / 10.0;
            if (!words[1].equals("-")) {
                trial.put("response", words[1].replace("''", "")).put("response_ms", clock);
            }
            trials.add(trial.put("ended_ms", clock));
        }
        return trials;
    }
}
