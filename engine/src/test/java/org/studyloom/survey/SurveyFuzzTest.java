package org.studyloom.survey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.studyloom.fuzz.Fuzz;
import org.studyloom.fuzz.JsonMutations;
import org.studyloom.fuzz.TextMutations;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

class SurveyFuzzTest {
    private static final String EVERY_KIND = """
            {`title`: `All`, `pages`: [{`name`: `one`, `visibleIf`: `true`, `elements`: [
              {`type`: `boolean`, `name`: `smoker`, `isRequired`: true, `valueTrue`: `yes`, `valueFalse`: `no`},
              {`type`: `text`, `name`: `packs`, `inputType`: `number`, `min`: 0, `max`: 9, `step`: 0.5, `defaultValue`: 1,
               `visibleIf`: `{smoker} = 'yes' and !({pets} anyof ['cat', 2])`},
              {`type`: `checkbox`, `name`: `pets`, `choices`: [`cat|Cat`, {`value`: 2, `score`: 3, `isExclusive`: true}],
               `showOtherItem`: true, `showNoneItem`: true, `validators`: [{`type`: `answercount`, `maxCount`: 2}]},
              {`type`: `panel`, `name`: `more`, `enableIf`: `{packs} notempty`, `requiredIf`: `{packs} >= 2`, `elements`: [
                {`type`: `rating`, `name`: `pain`, `rateMin`: 0, `rateMax`: 4, `rateStep`: 1, `rateCount`: 5},
                {`type`: `dropdown`, `name`: `age`, `choicesMin`: 1, `choicesMax`: 3, `choicesStep`: 1, `hasComment`: true},
                {`type`: `text`, `name`: `day`, `inputType`: `date`, `min`: `2027-01-01`},
                {`type`: `comment`, `name`: `why`, `maxLength`: 20, `validators`: [{`type`: `regex`, `regex`: `^[a-z]{2,5}(b|c)*$`},
                  {`type`: `expression`, `expression`: `{why} contains 'a' or {pain} < {packs}`, `text`: `No`}]},
                {`type`: `html`, `name`: `note`, `html`: `<p>See <a href='https://example.org'>this</a></p>`}]},
              {`type`: `matrix`, `name`: `m`, `columns`: [0, 1], `rows`: [`a`, {`value`: `b`, `visibleIf`: `{m.a} = 1`}],
               `defaultValue`: {`a`: 1}}]}],
             `scales`: [{`name`: `sum`, `method`: `sum`, `items`: [`pain`, `packs`, `m.a`], `reversed`: [`pain`], `max_missing`: 1,
               `bands`: [{`from`: 0, `label`: `Low`}], `subscales`: [{`name`: `part`, `items`: [`pain`]}]}]}
            """.replace('`', '"');
    private static final String FOR_SURVEY_CORE = """
            {`calculatedValues`: [{`name`: `twice`, `expression`: `{n} * 2`, `includeIntoResult`: true}], `elements`: [
              {`type`: `text`, `name`: `n`, `valueName`: `shared`, `validators`: [{`type`: `numeric`}]},
              {`type`: `ranking`, `name`: `order`, `valueName`: `shared`, `choices`: [1, 2]}]}""".replace('`', '"');
    private static final List<String> OPERATORS =
            List.of("=", "!=", "<", ">=", "contains", "notcontains", "anyof", "noneof", "allof");
    private static final List<String> WORDS = List.of(
            "{pain}",
            "{pets}",
            "{day}",
            " and ",
            " or ",
            "not ",
            "(",
            ")",
            "[",
            "]",
            "{3}",
            "*",
            " empty",
            "text",
            "number",
            "time",
            "datetime-local",
            "email",
            "radiogroup",
            "matrix",
            "panel",
            "boolean",
            "paneldynamic",
            "pain",
            "pets-Comment",
            "m.a",
            "other",
            "yes",
            "2027-01-02",
            "calculatedValues",
            "<script>");

    private final JsonMutations mutations = new JsonMutations(
            List.of(
                    EVERY_KIND,
                    EVERY_KIND,
                    FOR_SURVEY_CORE,
                    Fuzz.file("engine/src/test/resources/surveys/minimal.json")),
            WORDS);

    @Test
    void surveys() throws Exception {
        Fuzz.run(
                "survey",
                400,
                mutations::file,
                file -> transpile(file, Profile.values()[1 + file.length % 2]),
                this::use);
    }

    @Test
    void conditions() throws Exception {
        TextMutations texts = new TextMutations(WORDS);
        Map<String, ValueType> questions = Map.of(
                "pain", ValueType.INTEGER, "pets", ValueType.CODESET, "day", ValueType.DATE, "ok", ValueType.BOOLEAN);
        Fuzz.run(
                "condition",
                1000,
                random -> {
                    String text = condition(random, 3);
                    return (random.nextBoolean() ? text : texts.mutate(text, random)).getBytes(UTF_8);
                },
                text -> {
                    try {
                        return ConditionParser.parse(new String(text, UTF_8), questions, text.length % 2 == 0);
                    } catch (ConditionParser.Unusable unusable) {
                        throw Refusal.invalid("visibleIf", "It cannot be used: " + unusable.why);
                    }
                },
                (condition, random) -> {
                    Map<String, JsonNode> answers = new HashMap<>();
                    new TreeSet<>(questions.keySet()).forEach(name -> answers.put(name, mutations.value(random)));
                    Condition stored = Json.read(Json.canonical(condition), Condition.class);
                    assertThat(stored.holds(answers)).isEqualTo(condition.holds(answers));
                });
    }

    private static String condition(Random random, int depth) {
        List<String> operands = List.of(
                "{pain}", "{pets}", "{Day}", "{ok}", "1", "-2.5", "'a'", "''", "true", "null", "[1, 'a']", "[]");
        return switch (depth == 0 ? 0 : random.nextInt(5)) {
            case 1 -> "!(" + condition(random, depth - 1) + ")";
            case 2 ->
                condition(random, depth - 1)
                        + Fuzz.pick(random, List.of(" and ", " || "))
                        + condition(random, depth - 1);
            case 3 -> Fuzz.pick(random, operands) + " notempty";
            default ->
                Fuzz.pick(random, operands) + " " + Fuzz.pick(random, OPERATORS) + " " + Fuzz.pick(random, operands);
        };
    }

    private static Survey transpile(byte[] file, Profile profile) {
        Transpilation result = Transpiled.of(Transpiler.parse(file), profile);
        if (result.survey() == null) {
            throw Refusal.invalid(result.errors());
        }
        return result.survey();
    }

    /** As it is stored, it judges and scores any answers as it did before. */
    private void use(Survey survey, Random random) {
        String canonical = new String(Json.canonical(survey).getBytes(UTF_8), UTF_8);
        Survey stored = Survey.of(Json.read(canonical, JsonNode.class));
        assertThat(Json.canonical(stored)).isEqualTo(Json.canonical(survey));
        assertThat(survey.items())
                .map(Item::name)
                .doesNotHaveDuplicates()
                .containsExactlyInAnyOrderElementsOf(
                        survey.questions().stream().map(Element::name).toList());

        Map<String, JsonNode> answers = new LinkedHashMap<>();
        for (Element question : survey.questions()) {
            List<Choice> choices = question.asked().choices();
            answers.put(
                    question.name(),
                    choices.isEmpty() || random.nextInt(5) == 0
                            ? mutations.value(random)
                            : Fuzz.pick(random, choices).value());
        }
        Envelope first = Envelope.read(survey, Envelope.of(answers));
        Envelope again = Envelope.read(stored, Envelope.of(answers));
        Fuzz.assertClear(first.errors());
        assertThat(again.errors()).isEqualTo(first.errors());
        assertThat(again.sheet().scores().stream().map(Scale.Result::value).toList())
                .isEqualTo(
                        first.sheet().scores().stream().map(Scale.Result::value).toList());
    }
}
