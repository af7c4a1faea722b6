package org.studyloom.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.survey.Transpiled.answers;
import static org.studyloom.survey.Transpiled.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;

class SheetTest {
    private static final Path CASES = Path.of("../runner-pwa/src/instruments/survey/cases");

    /** The participant app's tests hold the same cases to survey-core, and play the same timeline. */
    @Test
    void overRandomAnswersItAgreesWithSurveyCoreAndWithTheApp() throws IOException {
        Survey survey = Transpiled.survey(
                Transpiled.of(Transpiled.file(CASES.resolve("logic.survey.json")), Profile.JSPSYCH_V2));
        Transpiled.assertGolden(survey, CASES.resolve("logic.transpiled.jsonl"));
        List<String> lines = Files.readAllLines(CASES.resolve("logic.cases.jsonl"));

        assertThat(lines).hasSizeGreaterThan(200).allSatisfy(line -> {
            JsonNode expected = Json.read(line, JsonNode.class);
            Sheet sheet = new Sheet(survey, answers(expected.get("answers")));
            String states = sheet.states().values().stream()
                    .map(state -> !state.visible() ? "-" : !state.enabled() ? "c" : state.required() ? "r" : "v")
                    .collect(Collectors.joining());
            assertThat(states).isEqualTo(expected.get("states").asText());
            assertThat(sheet.scores())
                    .map(Scale.Result::value)
                    .isEqualTo(expected.get("scores")
                            .valueStream()
                            .map(score -> score.isNull() ? null : score.asDouble())
                            .toList());
            assertThat(sheet.faults())
                    .map(Finding::path)
                    .isEqualTo(expected.get("faulty")
                            .valueStream()
                            .map(JsonNode::asText)
                            .toList());
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            `type`: `number`, `isRequired`: true                          | 0                     |
            `type`: `boolean`, `isRequired`: true                         | false                 |
            `type`: `text`, `isRequired`: true                            | `  `                  | E_REQUIRED
            `type`: `text`, `isRequired`: true, `readOnly`: true          | null                  |
            `type`: `number`                                              | `3`                   | E_TYPE
            `type`: `number`                                              | 1e999                 | E_TYPE
            `type`: `number`, `min`: 0, `max`: 9                          | 9.5                   | E_RANGE
            `type`: `number`, `step`: 0.1                                 | 0.3                   |
            `type`: `number`, `step`: 0.5                                 | 0.3                   | E_RANGE
            `type`: `rating`                                              | 6                     | E_CODELIST
            `type`: `rating`                                              | 2.5                   | E_TYPE
            `type`: `text`, `inputType`: `date`                           | `2027-02-29`          | E_TYPE
            `type`: `text`, `inputType`: `time`, `max`: `09:30`           | `09:30:00`            |
            `type`: `text`, `inputType`: `time`, `max`: `09:30`           | `09:31`               | E_RANGE
            `type`: `text`, `inputType`: `email`                          | `a@b`                 | E_PATTERN
            `type`: `text`, `maxLength`: 2                                | `abc`                 | E_LENGTH
            `type`: `dropdown`, `choices`: [1, 2]                         | `2`                   |
            `type`: `dropdown`, `choices`: [1, 2]                         | 3                     | E_CODELIST
            `type`: `checkbox`, `choices`: [1, 2], `showNoneItem`: true   | [1, `none`]           | E_CODELIST
            `type`: `checkbox`, `choices`: [1, 2]                         | [1, 1]                | E_CODELIST
            `type`: `checkbox`, `choices`: [1, 2], `maxSelectedChoices`: 1 | [1, 2]               | E_COUNT
            `type`: `text`, `validators`: [{`type`: `regex`, `regex`: `^(a+)+$`}] | `aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab` | E_PATTERN
            `type`: `text`, `validators`: [{`type`: `regex`, `regex`: `^[^0-9]*[$^]?$`}] | `ab` |
            `type`: `text`, `validators`: [{`type`: `numeric`, `minValue`: 2}] | 1                | E_RANGE
            `type`: `number`, `validators`: [{`type`: `expression`, `expression`: `{q} != 4`}] | 4 | E_CONDITION
            """)
    void anAnswerIsJudgedByItsQuestion(String question, String value, @Nullable String code) {
        Survey survey = Transpiled.survey(Transpiled.elements("{`name`: `q`, " + question + "}", Profile.JSPSYCH_V2));

        assertThat(new Sheet(survey, Map.of("q", json(value))).faults())
                .map(Finding::code)
                .isEqualTo(code == null ? List.of() : List.of(code));
    }

    @Test
    void aHiddenAnswerIsDroppedAndHidesWhatDependedOnIt() {
        Survey survey = Transpiled.survey(Transpiled.elements("""
                {`type`: `text`, `name`: `why`, `visibleIf`: `{packs} > 1`, `isRequired`: true}, {`type`: `boolean`, `name`: `smoker`},
                {`type`: `number`, `name`: `packs`, `visibleIf`: `{smoker}`, `isRequired`: true}""", Profile.JSPSYCH_V2));
        Sheet sheet = new Sheet(survey, answers(json("{`smoker`: false, `packs`: 2, `why`: `habit`}")));

        assertThat(sheet.answers()).containsOnlyKeys("smoker");
        assertThat(sheet.faults()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', nullValues = "null", textBlock = """
            {`m.a`: 1, `m.b`: 1, `m.c`: 4}             | 9    | High | 2.5  | 5
            {`m.a`: 1, `m.b`: 4}                       | 3    | Low  | 1    | 1
            {`m.a`: 2, `m.b`: 2, `m.c`: `skip`}        | 7.5  | High | 2.5  | 2
            {`m.a`: 2}                                 | null | null | null | 2
            {`m.a`: 3, `m.b`: 3, `m.c`: 4}             | 5    | Low  | 2.5  | 3
            {}                                         | null | null | null | null
            """)
    void scalesFollowTheirRules(
            String given,
            @Nullable Double total,
            @Nullable String band,
            @Nullable Double mean,
            @Nullable Double plain) {
        Survey survey = Transpiled.survey(Transpiled.of(json("""
                {`elements`: [{`type`: `matrix`, `name`: `m`, `columns`: [1, 2, 3, 4, `skip`],
                               `rows`: [`a`, `b`, {`value`: `c`, `visibleIf`: `{m.a} != 3`}]}],
                 `scales`: [{`name`: `total`, `items`: [`m.a`, `m.b`, `m.c`], `reversed`: [`m.b`], `max_missing`: 1,
                             `bands`: [{`from`: 0, `label`: `Low`}, {`from`: 7.5, `label`: `High`}],
                             `subscales`: [{`name`: `early`, `method`: `mean`, `items`: [`m.a`, `m.b`]},
                                           {`name`: `plain`, `items`: [`m.a`, `m.c`], `max_missing`: 1, `prorate`: false}]}]}"""), Profile.JSPSYCH_V2));
        List<Scale.Result> scores = new Sheet(survey, answers(json(given))).scores();

        assertThat(scores).map(Scale.Result::value).containsExactly(total, mean, plain);
        assertThat(scores.get(0).bandLabel()).isEqualTo(band);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "`items`: [`gone`]",
                "`items`: [`word`]",
                "`items`: [`n`], `reversed`: [`n`]",
                "`items`: [`n`, `n`]",
                "`items`: [`n`], `method`: `median`",
                "`items`: [`n`], `max_missing`: 1",
                "`items`: [`n`], `reverse`: [`n`]",
                "`items`: [`n`], `bands`: [{`from`: 2, `label`: `a`}, {`from`: 1, `label`: `b`}]"
            })
    void aScaleThatCouldScoreWronglyIsRefused(String scale) {
        JsonNode schema = json(
                "{`elements`: [{`type`: `number`, `name`: `n`}, {`type`: `text`, `name`: `word`}], `scales`: [{`name`: `s`, "
                        + scale + "}]}");

        assertThat(Transpiled.of(schema, Profile.JSPSYCH_V2).errors())
                .map(Finding::code)
                .containsExactly("E_INVALID_SCALE");
    }
}
