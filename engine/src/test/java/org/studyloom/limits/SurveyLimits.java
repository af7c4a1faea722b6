package org.studyloom.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.limits.Cases.MEGABYTE;
import static org.studyloom.limits.Cases.copies;
import static org.studyloom.limits.Cases.json;

import java.util.Map;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.survey.Envelope;
import org.studyloom.survey.Form;
import org.studyloom.survey.Profile;
import org.studyloom.survey.QuestionMap;
import org.studyloom.survey.Survey;
import org.studyloom.survey.Transpilation;
import org.studyloom.survey.Transpiler;

/** Each survey that is accepted is also stored and given an empty submission. */
final class SurveyLimits {
    private static final String QUESTION = "{'type': 'text', 'name': 'q'%s}";

    private SurveyLimits() {}

    static void add(Cases cases) {
        cases.limit(
                "survey: size",
                MEGABYTE,
                n -> {
                    String empty = "{'elements':[{'type':'text','name':'q','title':'%s'}]}";
                    survey(empty.formatted("x".repeat(n - empty.length() + 2)));
                },
                "1 MB");
        cases.limit(
                "survey: questions",
                1000,
                n -> elements(copies(n, "{'type': 'text', 'name': 'q#'}", ",")),
                "1000 questions");
        cases.limit(
                "survey: pages",
                1000,
                n -> survey("{'pages': [{'elements': [" + QUESTION.formatted("") + "]}" + ",{}".repeat(n - 1) + "]}"),
                "1000 pages");
        cases.faults(
                "survey", 200, n -> elements(copies(n, "{'type': 'text', 'name': 'q#', 'visibleIf': '{a} ='}", ",")));
        cases.limit("survey: choices in a question", 1000, n -> elements(rating("q", n)), "1000 choices");
        cases.limit(
                "survey: choices",
                20_000,
                n -> elements(copies(20, rating("q#", 999), ",") + "," + rating("last", n - 19_980)),
                "20000 choices");
        cases.limit("survey: choices in a matrix", 20, n -> matrix("", copies(1000, "#", ","), n), "20000 choices");
        cases.limit(
                "survey: panels",
                5,
                n -> elements("{'type': 'panel', 'elements': [".repeat(n) + QUESTION.formatted("") + "]}".repeat(n)),
                "5 deep");
        cases.limit(
                "survey: JSON depth", 32, n -> question("'x': " + "[".repeat(n - 2) + "]".repeat(n - 2)), "32 deep");
        cases.limit(
                "survey: JSON objects",
                50_000,
                n -> elements(QUESTION.formatted("") + ",{'type':'panel'}".repeat(n - 2)),
                "50000 JSON objects");
        cases.limit("survey: key", 200, n -> question("'" + "k".repeat(n) + "': 1"), "200 characters");
        cases.limit(
                "survey: name",
                200,
                n -> elements("{'type': 'text', 'name': '" + "q".repeat(n) + "'}"),
                "200 characters");
        cases.limit("survey: digits", 15, n -> question("'x': " + "9".repeat(n)), "15 digits");
        cases.limit(
                "survey: scales",
                100,
                n -> survey("{'elements': [" + rating("q", 5) + "], 'scales': ["
                        + copies(n, "{'name': 's#', 'items': ['q']}", ",") + "]}"),
                "100 scales");
        cases.limit(
                "survey: length of a condition",
                2000,
                n -> question("'enableIf': '{q}" + " ".repeat(n - 6) + "= 1'"),
                "2000 characters");
        cases.limit(
                "survey: depth of a condition",
                20,
                n -> question("'enableIf': '" + "(".repeat(n) + "{q} = 1" + ")".repeat(n) + "'"),
                "20 levels");
        cases.limit("survey: length of a pattern", 300, n -> patterns(1, "a".repeat(n)), "300 characters");
        // The pattern's own 139 characters count too.
        cases.limit(
                "survey: a pattern written out",
                20_000,
                n -> patterns(1, "a{1000}".repeat(19) + "a{" + (n - 19_139) + "}"),
                "counted repeats");
        cases.limit("survey: patterns in all", 1000, n -> patterns(n, "a".repeat(100)), "100000 characters");
        cases.refused("survey: half a character", () -> question("'title': '\\uD83D'"), "half of a character");
        cases.refused("survey: a pattern that unrolls", () -> patterns(1, "((a{100}){100}){100}"), "counted repeats");
        cases.refused(
                "survey: a long title for every row",
                () -> matrix("x".repeat(900_000), "1", 1000),
                "4000000 characters");
        cases.refused(
                "survey: a long column for every row",
                () -> matrix("", "{'value': 1, 'text': '" + "x".repeat(900_000) + "'}", 1000),
                "4000000 characters");
        cases.accepted("survey: the longest rows", () -> matrix("x".repeat(3900), "1", 1000));
        cases.refused(
                "survey: a long name in every warning",
                () -> elements("{'type': 'text', 'name': '" + "q".repeat(500_000) + "', "
                        + copies(40_000, "'k#':1", ",") + "}"),
                "200 characters");
        cases.refused(
                "survey: a subscale as long as its scale",
                () -> {
                    String items = "'name': 's', 'items': [" + copies(60_000, "#", ",") + "]";
                    survey("{'elements': [" + rating("q", 5) + "], 'scales': [{" + items + ", 'subscales': [{" + items
                            + "}]}]}");
                },
                "1000 items");
        cases.accepted(
                "survey: deep HTML",
                () -> elements(
                        QUESTION.formatted("") + ", {'type': 'html', 'html': '" + "<div>".repeat(20_000) + "'}"));
        cases.accepted(
                "survey: braces in a text",
                () -> elements(copies(999, "{'type': 'text', 'name': 'q#'}", ",") + ","
                        + QUESTION.formatted(", 'title': '" + "{zz}".repeat(200_000) + "'")));
    }

    private static String rating(String name, int choices) {
        return "{'type': 'rating', 'name': '" + name + "', 'rateMax': " + choices + "}";
    }

    private static void matrix(String title, String columns, int rows) {
        elements("{'type': 'matrix', 'name': 'm', 'title': '%s', 'columns': [%s], 'rows': [%s]}"
                .formatted(title, columns, copies(rows, "#", ",")));
    }

    private static void patterns(int count, String pattern) {
        question("'validators': [" + copies(count, "{'type': 'regex', 'regex': '" + pattern + "'}", ",") + "]");
    }

    private static void question(String properties) {
        elements(QUESTION.formatted(", " + properties));
    }

    private static void elements(String elements) {
        survey("{'elements': [" + elements + "]}");
    }

    private static void survey(String text) {
        Transpilation result = Transpiler.transpile(
                Transpiler.parse(json(text)), new Form("survey", 1, null), QuestionMap.none(true), Profile.JSPSYCH_V2);
        if (result.survey() == null) {
            throw Refusal.invalid(result.errors());
        }
        assertThat(Envelope.read(Json.read(Json.write(result.survey()), Survey.class), Envelope.of(Map.of()))
                        .errors())
                .isEmpty();
    }
}
