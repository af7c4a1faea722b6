package org.studyloom.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.limits.Cases.copies;
import static org.studyloom.limits.Cases.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.studyloom.decision.DecisionFile;
import org.studyloom.decision.Dmn;

/** Each file that is accepted is also checked for gaps and evaluated. */
final class DecisionLimits {
    private DecisionLimits() {}

    static void add(Cases cases) {
        cases.limit(
                "DMN: decisions",
                100,
                n -> use(copies(n, Dmn.decision("d#", "FIRST", "a => b", "1 => 1"), "")),
                "100 decisions");
        cases.limit("DMN: cells", 5000, n -> rules(n - 1), "5000 cells");
        cases.limit(
                "DMN: name",
                200,
                n -> use(Dmn.decision("d", "FIRST", "a => " + "b".repeat(n), "1 => 1")),
                "200 characters");
        cases.limit("DMN: length of a cell", 1000, n -> result("a".repeat(n)), "1000 characters");
        // The column's head is one more character.
        cases.limit(
                "DMN: length of all cells",
                200_000,
                n -> use(Dmn.decision(
                        "d",
                        "FIRST",
                        "a=>b",
                        IntStream.range(0, 250)
                                .mapToObj(rule -> (rule == 0 ? "9".repeat(n - 199_997) : String.valueOf(1000 + rule))
                                        + ",1".repeat(398) + "=>")
                                .toArray(String[]::new))),
                "200000 characters");
        cases.limit("DMN: chained operations", 100, n -> result("a" + "+a".repeat(n)), "100 operations");
        cases.limit("DMN: brackets", 6, n -> result("(".repeat(n) + "1" + ")".repeat(n)), "6 levels");
        cases.limit("DMN: exponent", 10, n -> result("2 ** " + n), "at most 10");
        cases.limit("DMN: decimals", 34, n -> result("decimal(1 / 3, " + n + ")"), "at most 34");
        cases.limit(
                "DMN: length of a value",
                10_000,
                n -> DecisionFile.read(Dmn.file(Dmn.decision("d", "FIRST", "a => b", "- => a")))
                        .top()
                        .evaluate(Map.of("a", "x".repeat(n))),
                "10000 characters");
        for (String hider : List.of("/*)*/", "`)`+", "a in ]1..2] or ", "a in ]abs(abs(1))..2] or ")) {
            cases.refused("DMN: nesting behind " + hider, () -> result(("(" + hider).repeat(30) + "1"), "6 levels");
        }
        cases.refused(
                "DMN: rounding a power of powers",
                () -> result("floor(9" + " ** 10".repeat(8) + ")"),
                "several powers");
        cases.refused("DMN: rounding an answer such as 1e99999999", () -> result("floor(number(a))"), "number()");
        cases.refused("DMN: a result beyond any number", () -> result("9" + " ** 10".repeat(8)), "too large");
        cases.refused("DMN: a place beyond a text's end", () -> result("substring(\"a\", 9)"), "cannot take its value");
        cases.refused("DMN: rules of empty cells", () -> rules(70_000), "5000 cells");
        cases.refused(
                "DMN: a long name in every finding",
                () -> use("<decision id='d' name='" + "x".repeat(1_000_000) + "'><decisionTable><output/>"
                        + "<rule/>".repeat(100_000) + "</decisionTable></decision>"),
                "200 characters");
        cases.faults(
                "DMN",
                100,
                n -> use("<decision id='d'><decisionTable><output/>" + copies(n, "<rule id='r#'/>", "")
                        + "</decisionTable></decision>"));
        cases.refused("DMN: a fault in every element", () -> use("<decision/>".repeat(180_000)), "(and 99 more)");
        cases.limit(
                "DMN: inputs",
                200,
                n -> use(Dmn.decision(
                        "d", "UNIQUE", copies(n, "a", "|") + " => b", copies(n, "not(null)", "|") + " => 1")),
                "200 inputs");
        cases.accepted(
                "DMN: many tables of many constants",
                () -> use(copies(
                        100,
                        Dmn.decision(
                                "d#",
                                "UNIQUE",
                                "a => b",
                                IntStream.range(0, 20)
                                        .mapToObj(rule ->
                                                copies(50, n -> String.valueOf(100 * rule + n), ",") + " => 1")
                                        .toArray(String[]::new)),
                        "")));
    }

    private static void rules(int count) {
        use("<decision id='d'><decisionTable hitPolicy='ANY'><output/>" + "<rule><outputEntry/></rule>".repeat(count)
                + "</decisionTable></decision>");
    }

    private static void result(String expression) {
        use(Dmn.decision("d", "FIRST", "a => b", "- => " + expression));
    }

    private static void use(String decisions) {
        DecisionFile file = DecisionFile.read(within(2, Dmn.file(decisions)));
        assertThat(file.warnings()).hasSizeLessThanOrEqualTo(30);
        file.tables().forEach(table -> table.evaluate(Map.of("a", 1)));
    }
}
