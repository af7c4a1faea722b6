package org.studyloom.decision;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.studyloom.fuzz.Fuzz;
import org.studyloom.fuzz.JsonMutations;
import org.studyloom.fuzz.TextMutations;
import org.studyloom.fuzz.XmlMutations;
import org.studyloom.platform.Json;

class DecisionFuzzTest {
    private static final List<String> OPERANDS = List.of(
            "a",
            "b",
            "c.d",
            "0",
            "-1",
            "2.5",
            "99999999",
            "\"x\"",
            "\"1e99999999\"",
            "\"2027-01-31\"",
            "\"P1D\"",
            "null",
            "true",
            "[1, a]",
            "[]");
    private static final List<String> OPERATORS =
            List.of("+", "-", "*", "/", "** 10 +", "=", "!=", "<", "and", "or", "in");
    private static final List<String> FUNCTIONS = List.of(
            "abs",
            "all",
            "ceiling",
            "contains",
            "count",
            "date",
            "date and time",
            "decimal",
            "duration",
            "even",
            "floor",
            "max",
            "mean",
            "median",
            "modulo",
            "not",
            "number",
            "sqrt",
            "string",
            "substring",
            "sum",
            "time",
            "years and months duration");
    private static final List<String> WORDS = List.of(
            "-",
            "?",
            "not(",
            "(",
            ")",
            "[",
            "]",
            "..",
            ",",
            "<",
            "\"",
            "`",
            "/*",
            "null",
            "a",
            "first",
            "COLLECT",
            "ANY",
            "RULE ORDER",
            "COUNT",
            "MIN",
            "number",
            "string",
            "boolean",
            "integer",
            "#first",
            "#second",
            "[1..2]",
            "]0..5[");

    private final JsonMutations values =
            new JsonMutations(List.of("{\"d\": 3}"), List.of("x", "1e99999999", "2027-01-31"));

    @Test
    void files() throws Exception {
        String chain = new String(
                        Dmn.file(
                                Dmn.decision(
                                        "first",
                                        "COLLECT/SUM",
                                        "a:number | b:string => points:number",
                                        "[1..5) | - => 1",
                                        "> 2 | \"x\", \"y\" => 0.5"),
                                Dmn.requiring(
                                        "first",
                                        Dmn.decision(
                                                "second",
                                                "UNIQUE",
                                                "points => band:string | more",
                                                "1 => \"low\" | a",
                                                "not(1) => \"high\" | true"))),
                        UTF_8)
                .replaceAll("<!\\[CDATA\\[|]]>", "");
        XmlMutations mutations = new XmlMutations(
                List.of(
                        chain,
                        Fuzz.file("decisions/stopping/stop_promis_screen.dmn"),
                        Fuzz.file("processes/starters/score-follow-up.dmn")),
                WORDS);
        Fuzz.run("dmn", 100, mutations::file, DecisionFile::read, this::use);
    }

    @Test
    void cells() throws Exception {
        TextMutations texts = new TextMutations(WORDS);
        Fuzz.run(
                "feel",
                150,
                random -> {
                    String test = Fuzz.pick(random, List.of("", "< ", "? = ", "1, ")) + expression(random, 1);
                    String result = random.nextInt(4) == 0
                            ? texts.mutate(expression(random, 2), random)
                            : expression(random, 3);
                    return Dmn.file(Dmn.decision(
                            "d", "RULE ORDER", "a => out", test + " => 1", "- => " + result.replace("|", "")));
                },
                DecisionFile::read,
                this::use);
    }

    private static String expression(Random random, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(6)) {
            case 0 -> Fuzz.pick(random, OPERANDS);
            case 1 ->
                "(%s %s %s)"
                        .formatted(
                                expression(random, depth - 1),
                                Fuzz.pick(random, OPERATORS),
                                expression(random, depth - 1));
            case 2 -> "if %s then %s else 1".formatted(expression(random, 0), expression(random, depth - 1));
            default ->
                Fuzz.pick(random, FUNCTIONS) + "(" + expression(random, depth - 1)
                        + (random.nextInt(3) == 0 ? ", " + expression(random, 0) : "") + ")";
        };
    }

    /** As a battery would store it, it has the same hash and gives the same results. */
    private void use(DecisionFile file, Random random) {
        Fuzz.assertClear(file.warnings());
        for (DecisionTable table : file.tables()) {
            DecisionTable stored =
                    DecisionTable.of(List.of(Json.read(Json.write(table.chain()), DecisionModel[].class)));
            assertThat(stored.sha256()).isEqualTo(table.sha256());
            Fuzz.mayRefuse(() -> PinnedDecision.of(table, 1));

            Map<String, @Nullable Object> inputs = new HashMap<>();
            for (String path : table.reads()) {
                Object value = random.nextInt(3) == 0
                        ? Json.MAPPER.convertValue(values.value(random), Object.class)
                        : (Object) random.nextInt(6);
                inputs.put(path.replaceFirst("\\..*", ""), value);
            }
            Fuzz.mayRefuse(() -> table.evaluate(inputs));
            String result = Json.write(table.evaluateOrNothing(inputs));
            assertThat(result)
                    .isEqualTo(Json.write(stored.evaluateOrNothing(inputs)))
                    .doesNotContain(":\"Infinity\"", ":\"-Infinity\"");
        }
    }
}
