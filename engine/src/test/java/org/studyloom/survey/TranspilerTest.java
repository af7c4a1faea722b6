package org.studyloom.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.studyloom.survey.Profile.JSPSYCH_V1_MINIMAL;
import static org.studyloom.survey.Profile.JSPSYCH_V2;
import static org.studyloom.survey.Transpiled.elements;
import static org.studyloom.survey.Transpiled.json;
import static org.studyloom.survey.Transpiled.survey;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.studyloom.SharedData;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Words;

class TranspilerTest {
    static final Path MINIMAL = Path.of("src/test/resources/surveys/minimal.json");

    @Test
    void theMinimalSubsetGivesTheGoldenTimeline() throws IOException {
        Transpilation result = Transpiled.of(Transpiled.file(MINIMAL), JSPSYCH_V1_MINIMAL);

        Transpiled.assertGolden(result.report(), MINIMAL.resolveSibling("minimal.golden.json"));
        assertThat(result.items())
                .map(item -> Words.of(item.valueType()))
                .containsExactly(
                        "string",
                        "decimal",
                        "date",
                        "datetime",
                        "boolean",
                        "code",
                        "code",
                        "codeset",
                        "integer",
                        "text");
        assertThat(survey(result).timeline())
                .map(Survey.PageTrial::trialId)
                .containsExactly("F.survey:1:about", "F.survey:1:P2");
        assertThat(survey(result).manifest().timelineSha256())
                .isEqualTo(Hashes.sha256(
                        Json.canonical(Objects.requireNonNull(result.report().timeline()))));
    }

    @Test
    void aRatingCountsBackFromItsHighestValue() {
        Survey pain =
                survey(elements("{`type`: `rating`, `name`: `pain`, `rateCount`: 11, `rateMax`: 10}", JSPSYCH_V2));

        assertThat(pain.questions().get(0).asked().choices())
                .map(choice -> choice.value().asInt())
                .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
    }

    @Test
    void aCodeOfDigitsKeepsItsLeadingZeros() {
        Survey survey = survey(elements(
                "{`type`: `text`, `name`: `zip`, `validators`: [{`type`: `numeric`}, {`type`: `text`, `minLength`: 5}]}",
                JSPSYCH_V2));

        assertThat(sent(survey, "{`zip`: `02139`}").errors()).isEmpty();
        assertThat(sent(survey, "{`zip`: `0213x`}").errors()).hasSize(1);
    }

    @Test
    void questionsThatShareAValueGiveOneItemThatNoPanelHides() {
        Survey survey = survey(elements("""
                {`type`: `boolean`, `name`: `metric`},
                {`type`: `panel`, `name`: `imperial`, `visibleIf`: `{metric} = false`, `elements`: [
                  {`type`: `text`, `name`: `weight_lb`, `valueName`: `weight`}]},
                {`type`: `text`, `name`: `weight`, `visibleIf`: `{metric} = true`}""", Profile.SURVEYJS));

        assertThat(survey.items()).map(Item::name).containsExactly("metric", "weight");
        assertThat(sent(survey, "{`metric`: true, `weight`: `70`}").sheet().answers())
                .containsKey("weight");
        assertThat(sent(survey, "{`metric`: false, `weight`: `150`}").sheet().answers())
                .containsKey("weight");
    }

    @Test
    void aBooleanDefaultMayBeWrittenAsText() {
        Survey survey = survey(elements("""
                {`type`: `boolean`, `name`: `a`, `defaultValue`: `false`},
                {`type`: `boolean`, `name`: `b`, `defaultValue`: `indeterminate`}""", JSPSYCH_V2));

        assertThat(survey.questions())
                .map(question -> String.valueOf(question.asked().defaultValue()))
                .containsExactly("false", "null");
    }

    @Test
    void aConstantExpressionAndAPipeInAnotherCaseAreRefused() {
        assertThat(elements("{`type`: `text`, `name`: `a`, `defaultValueExpression`: `0`}", JSPSYCH_V2)
                        .errors())
                .hasSize(1);
        assertThat(elements(
                                "{`type`: `text`, `name`: `zip`}, {`type`: `text`, `name`: `b`, `title`: `In {ZIP}?`}",
                                JSPSYCH_V2)
                        .errors())
                .hasSize(1);
    }

    private static Envelope sent(Survey survey, String answers) {
        return Envelope.read(survey, Envelope.of(Transpiled.answers(Transpiled.json(answers))));
    }

    @Test
    void theOrderOfKeysChangesNoHashAndAWordChangesBoth() {
        Manifest first = survey(elements("{`type`: `text`, `name`: `a`, `title`: `One`}", JSPSYCH_V2))
                .manifest();
        Manifest reordered = survey(elements("{`title`: `One`, `name`: `a`, `type`: `text`}", JSPSYCH_V2))
                .manifest();
        Manifest reworded = survey(elements("{`type`: `text`, `name`: `a`, `title`: `Two`}", JSPSYCH_V2))
                .manifest();

        assertThat(reordered).isEqualTo(first);
        assertThat(reworded.timelineSha256()).isNotEqualTo(first.timelineSha256());
        assertThat(reworded.surveyjsSourceHash()).isNotEqualTo(first.surveyjsSourceHash());
        assertThat(reworded.questionMapHash()).isEqualTo(first.questionMapHash());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {`type`: `panel`, `name`: `a`, `elements`: [{`type`: `text`, `name`: `b`}]} | E_UNSUPPORTED_TYPE
            {`type`: `matrix`, `name`: `a`, `rows`: [`r`], `columns`: [1]}              | E_UNSUPPORTED_TYPE
            {`type`: `html`, `html`: `Hello`}                                           | E_UNSUPPORTED_TYPE
            {`type`: `tagbox`, `name`: `a`, `choices`: [1]}                             | E_UNSUPPORTED_TYPE
            {`type`: `text`, `name`: `a`, `inputType`: `time`}                          | E_UNSUPPORTED_TYPE
            {`type`: `text`, `name`: `a`, `visibleIf`: `{q} = 1`}                       | E_UNSUPPORTED_LOGIC
            {`type`: `text`, `name`: `a`, `title`: {`fr`: `Un`}}                        | E_UNSUPPORTED_FEATURE
            {`type`: `text`, `name`: `a`, `validators`: [{`type`: `email`}]}            | E_UNSUPPORTED_FEATURE
            {`type`: `dropdown`, `name`: `a`, `choices`: [1], `hasOther`: true}         | E_UNSUPPORTED_FEATURE
            """)
    void theMinimalProfileRefusesWhatTheFullOneAdds(String element, String code) {
        String both = "{`type`: `text`, `name`: `q`}, " + element;
        Transpilation minimal = elements(both, JSPSYCH_V1_MINIMAL);

        assertThat(minimal.errors()).singleElement().satisfies(error -> {
            assertThat(error.code()).isEqualTo(code);
            assertThat(error.path()).startsWith("pages[0].elements[1]");
        });
        assertThat(minimal.report().timeline()).isNull();
        assertThat(elements(both, JSPSYCH_V2).errors()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {`type`: `text`}                                                      | E_MISSING_NAME        | no name
            {`type`: `text`, `name`: `q`}                                         | E_DUPLICATE_NAME      | pages[0].elements[0] and at pages[0].elements[1]
            {`type`: `paneldynamic`, `name`: `a`}                                 | E_UNSUPPORTED_TYPE    | paneldynamic
            {`type`: `widget`, `name`: `a`}                                       | E_UNSUPPORTED_TYPE    | widget
            {`type`: `text`, `name`: `a`, `visibleIf`: `age({q}) > 3`}            | E_UNSUPPORTED_LOGIC   | age()
            {`type`: `text`, `name`: `a`, `visibleIf`: `{q} + 1 > 3`}             | E_UNSUPPORTED_LOGIC   | arithmetic
            {`type`: `text`, `name`: `a`, `visibleIf`: `{gone} = 1`}              | E_UNSUPPORTED_LOGIC   | {gone}
            {`type`: `text`, `name`: `a`, `visibleIf`: `({q} = 1`}                | E_UNSUPPORTED_LOGIC   | ends too early
            {`type`: `text`, `name`: `a`, `visibleIf`: `{q}`}                     | E_UNSUPPORTED_LOGIC   | compare it
            {`type`: `text`, `name`: `a`, `title`: `You said {q}`}                | E_UNSUPPORTED_LOGIC   | {q}
            {`type`: `text`, `name`: `a`, `setValueIf`: `{q} = 1`}                | E_UNSUPPORTED_LOGIC   | setValueIf
            {`type`: `dropdown`, `name`: `a`, `choicesByUrl`: {`url`: `/x`}}      | E_UNSUPPORTED_FEATURE | offline
            {`type`: `dropdown`, `name`: `a`, `choices`: [1, `1`]}                | E_INVALID_VALUE       | Two choices
            {`type`: `dropdown`, `name`: `a`, `choices`: [1], `defaultValue`: 2}  | E_INVALID_VALUE       | default
            {`type`: `number`, `name`: `a`, `min`: 3, `max`: 1}                   | E_INVALID_VALUE       | upper limit
            {`type`: `text`, `name`: `a`, `isRequired`: `maybe`}                  | E_INVALID_VALUE       | true or false
            {`type`: `rating`, `name`: `a`, `rateMax`: 1e12}                      | E_LIMIT               | 1000 choices
            {`type`: `text`, `name`: `a`, `validators`: [{`type`: `regex`, `regex`: `(?=a)`}]} | E_UNSUPPORTED_FEATURE | looks ahead
            {`type`: `text`, `name`: `a`, `validators`: [{`type`: `regex`, `regex`: `(a{999}){999}`}]} | E_UNSUPPORTED_FEATURE | too large
            """)
    void aFaultIsNamedWithItsPlace(String element, String code, String words) {
        Transpilation result = elements("{`type`: `text`, `name`: `q`}, " + element, JSPSYCH_V2);

        assertThat(result.survey()).isNull();
        assertThat(result.errors()).singleElement().satisfies(error -> {
            assertThat(error.code()).isEqualTo(code);
            assertThat(error.path()).startsWith("pages[0].elements[1]");
            assertThat(error.message()).contains(words);
        });
    }

    @Test
    void limitsAreStated() {
        String conditional = "{`type`: `boolean`, `name`: `q`, `visibleIf`: `%s`}";
        assertThat(List.of(
                        conditional.replace("%s", "{q} = 1 or ".repeat(300) + "{q}"),
                        conditional.replace("%s", "(".repeat(500) + "{q}" + ")".repeat(500)),
                        "{`type`: `panel`, `elements`: [".repeat(7) + "]}".repeat(7),
                        "[".repeat(100) + "]".repeat(100),
                        "{`type`: `text`, `name`: `q`, `title`: `" + "x".repeat(1 << 20) + "`}",
                        IntStream.range(0, 1001)
                                .mapToObj(n -> "{`type`: `text`, `name`: `q" + n + "`}")
                                .collect(Collectors.joining(","))))
                .allSatisfy(element -> assertThat(elements(element, JSPSYCH_V2).errors())
                        .map(Finding::code)
                        .containsExactly("E_LIMIT"));
    }

    @Test
    void namesInAnyScriptGetOidsOfTheirOwn() {
        JsonNode schema = json("""
                {`showProgressBar`: `top`, `questions`: [
                  {`type`: `text`, `name`: `возраст`, `colCount`: 2}, {`type`: `text`, `name`: `年齢`},
                  {`type`: `text`, `name`: `a b`, `visibleIf`: `not {年齢} = 3`}, {`type`: `text`, `name`: `a_b`}]}""");
        Transpilation result = Transpiled.of(schema, JSPSYCH_V2);

        assertThat(survey(result).items())
                .map(Item::itemOid)
                .doesNotHaveDuplicates()
                .allMatch(oid -> oid.matches("[\\w.]+"));
        assertThat(result.warnings()).map(Finding::code).doesNotContain("W_UNKNOWN_PROPERTY");
        assertThat(new Sheet(survey(result), Map.of("年齢", json("`3`"))).asked("a b"))
                .isFalse();
        assertThat(new Sheet(survey(result), Map.of()).asked("a b")).isTrue();
    }

    @Test
    void aRenameFailsUntilTheMapSaysItIsTheSameItem() {
        JsonNode renamed = json("{`elements`: [{`type`: `number`, `name`: `age_years`}]}");
        Function<String, Transpilation> with =
                map -> Transpiler.transpile(renamed, Transpiled.FORM, QuestionMap.read(json(map), true), JSPSYCH_V2);

        assertThat(with.apply("{`age`: `IT.AGE`}").errors()).singleElement().satisfies(error -> {
            assertThat(error.code()).isEqualTo("E_MISSING_MAPPING");
            assertThat(error.message()).contains("age_years", "renamed from \"age\"");
        });
        assertThat(survey(with.apply("[{`surveyjs_name`: `age_years`, `item_oid`: `IT.AGE`, `datatype`: `integer`}]"))
                        .items())
                .map(Item::itemOid, Item::valueType)
                .containsExactly(tuple("IT.AGE", ValueType.INTEGER));
        assertThat(with.apply("{`age_years`: {`item_oid`: `IT.AGE`, `datatype`: `date`}}")
                        .errors())
                .map(Finding::code)
                .containsExactly("E_TYPE_MISMATCH");
    }

    @ParameterizedTest
    @ValueSource(strings = {"JSPSYCH_V2", "SURVEYJS"})
    void scriptIsTakenOutOfHtml(Profile profile) {
        Transpilation result = elements("""
                {`type`: `text`, `name`: `q`},
                {`type`: `html`, `html`: {`fr`: `<b onclick='go()'>Salut</b><script>go()</script><a href='javascript:go()'>ici</a><img src=x onerror=go()>`}}""", profile);

        assertThat(Json.write(survey(result))).contains("<b>Salut</b>").doesNotContain("go()", "<img");
        assertThat(result.warnings()).map(Finding::code).contains("W_HTML_CLEANED");
    }

    @Test
    void forSurveyCoreTheServerChecksWhatItUnderstands() {
        Transpilation result = elements("""
                {`type`: `text`, `inputType`: `number`, `max`: 5, `isRequired`: true, `name`: `n`},
                {`type`: `paneldynamic`, `name`: `drugs`, `isRequired`: true},
                {`type`: `boolean`, `name`: `why`, `isRequired`: true, `visibleIf`: `{n} * 2 > 4`}""", Profile.SURVEYJS);
        Survey survey = survey(result);

        assertThat(survey.manifest().activityType()).isEqualTo("survey_surveyjs");
        assertThat(result.warnings())
                .filteredOn(warning -> "W_NOT_CHECKED".equals(warning.code()))
                .hasSize(2);
        assertThat(new Sheet(survey, Map.of()).faults()).map(Finding::path).containsExactly("n");
        assertThat(new Sheet(survey, Transpiled.answers(json("{`n`: 6, `drugs`: [{`dose`: 1}], `why`: 3}"))).faults())
                .map(Finding::code)
                .containsExactly("E_RANGE", "E_TYPE");
    }

    @Test
    void notEvenSurveyCoreMayUseTheNetwork() {
        String nested = "{`type`: `matrixdynamic`, `name`: `m`, `columns`: [{`choicesByUrl`: {`url`: `/list`}}]}";

        assertThat(elements(nested, Profile.SURVEYJS).errors())
                .map(Finding::path)
                .containsExactly("pages[0].elements[0].columns[0].choicesByUrl");
    }

    @Tag("shared")
    @ParameterizedTest
    @CsvSource({
        "juniper-phq9-gad7, , ",
        "ncm-berkman-syme-fr, , ",
        "juniper-lifestyle, E_UNSUPPORTED_TYPE, questionTemplateName",
        "juniper-pre-enroll, E_UNSUPPORTED_LOGIC, calculatedValues",
        "ncm-intake, E_DUPLICATE_NAME, is used twice",
        "ncm-sleepiness-fr, E_DUPLICATE_NAME, \"time\""
    })
    void aPublicQuestionnaireTranspilesOrIsRefusedForItsRealFault(
            String name, @Nullable String code, @Nullable String words) throws IOException {
        Transpilation result =
                Transpiled.of(Transpiled.file(SharedData.path("surveyjs/" + name + ".json")), JSPSYCH_V2);

        assertThat(result.errors().isEmpty()).as("%s", result.errors()).isEqualTo(code == null);
        assertThat(result.errors()).allSatisfy(error -> {
            assertThat(error.code()).isEqualTo(code);
            assertThat(error.message()).contains(words);
        });
    }
}
