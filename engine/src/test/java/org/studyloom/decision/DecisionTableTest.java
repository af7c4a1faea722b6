package org.studyloom.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.studyloom.decision.Dmn.decision;
import static org.studyloom.decision.Dmn.requiring;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.studyloom.platform.Refusal;

class DecisionTableTest {
    private static final String BANDS = decision(
            "band",
            "UNIQUE",
            "scores.baseline.mood.total:number => band:string",
            "< 10 => \"low\"",
            "[10..20) => \"raised\"",
            ">= 20 => \"high\"",
            "null => \"unknown\"");

    @ParameterizedTest
    @CsvSource({"0,low", "9.999,low", "10,raised", "19.5,raised", "20,high"})
    void readsNestedInputsAndKeepsBoundaries(double total, String band) {
        assertThat(last(BANDS).evaluate(total(total)).single()).contains(band);
    }

    @Test
    void treatsAnInputMissingAtAnyDepthAsNull() {
        DecisionTable table = last(BANDS);
        for (Map<String, ?> inputs :
                List.<Map<String, ?>>of(Map.of(), Map.of("scores", Map.of("baseline", Map.of())))) {
            assertThat(table.evaluate(inputs))
                    .isEqualTo(new DecisionResult(List.of(Map.of("band", "unknown")), List.of("band_4")));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"-;true", "null;true", "not(null);false", "< 5;false", "not(< 5);false", "not(5);true"})
    void matchesAMissingInputAsDocumented(String test, boolean matches) {
        DecisionTable table = last(decision("d", "FIRST", "x => y", test + " => true"));
        assertThat(table.evaluate(Map.of()).single().isPresent()).isEqualTo(matches);
    }

    @Test
    void comparesDecimalsAsWritten() {
        DecisionTable table = last(decision("stop", "FIRST", "se:double => stop", "<= 0.3 => true", "- => false"));
        assertThat(table.evaluate(Map.of("se", 0.3)).single()).contains(true);
        assertThat(table.evaluate(Map.of("se", Math.nextUp(0.3))).single()).contains(false);
    }

    @ParameterizedTest
    @CsvSource({
        "FIRST,[1]",
        "RULE ORDER,'[1, 2.5]'",
        "COLLECT,'[1, 2.5]'",
        "COLLECT/SUM,[3.5]",
        "COLLECT/MIN,[1]",
        "COLLECT/MAX,[2.5]",
        "COLLECT/COUNT,[2]"
    })
    void followsTheHitPolicy(String policy, String expected) {
        DecisionTable table = last(decision("d", policy, "x => y", "> 0 => 1", "> 1 => 2.5", "> 9 => 7"));
        assertThat(table.evaluate(Map.of("x", 2)).rows().stream()
                        .map(row -> row.get("y"))
                        .toList())
                .hasToString(expected);
    }

    @Test
    void namesTheRulesThatBreakAHitPolicy() {
        for (String policy : List.of("UNIQUE", "ANY")) {
            DecisionTable table = last(decision("d", policy, "x => y", "> 0 => 1", "> 9 => 2", "> 1 => 3"));
            assertThatThrownBy(() -> table.evaluate(Map.of("x", 2)))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining(policy + ", but rules 1, 3 all match");
        }
    }

    @Test
    void refusesAValueOfTheWrongTypeInsteadOfConvertingIt() {
        assertThatThrownBy(() -> last(BANDS).evaluate(total("12")))
                .hasMessageContaining("expects a number for input scores.baseline.mood.total, but got the text \"12\"");
        DecisionTable whole = last(decision("d", "FIRST", "x:integer => y", "2 => true"));
        assertThat(whole.evaluate(Map.of("x", 2.0)).single()).contains(true);
        assertThatThrownBy(() -> whole.evaluate(Map.of("x", 2.5))).hasMessageContaining("a whole number");
    }

    @Test
    void givesNoRowWhenNoRuleMatchesUnlessAnOutputHasADefault() {
        String table = decision("d", "FIRST", "x => y", "1 => \"one\"");
        assertThat(last(table).evaluate(Map.of("x", 2)).rows()).isEmpty();
        String withDefault = table.replace(
                "typeRef=\"\"/>", "><defaultOutputEntry><text>\"other\"</text></defaultOutputEntry></output>");
        assertThat(last(withDefault).evaluate(Map.of("x", 2)).single()).contains("other");
    }

    @Test
    void keepsAnEmptyOutputCellAsNull() {
        DecisionResult result =
                last(decision("d", "FIRST", "x => a | b", "- => | 2")).evaluate(Map.of());
        assertThat(result.rows().get(0)).containsEntry("a", null).containsEntry("b", 2L);
    }

    @Test
    void chainsDecisionsByOutputNameOrDecisionName() {
        String bmi = """
                <decision id="bmi" name="Body mass"><variable name="index" typeRef="number"/>
                <literalExpression><text>weight / height ** 2</text></literalExpression></decision>""";
        DecisionTable table = last(
                bmi, requiring("bmi", decision("d", "FIRST", "index | Body mass | arm => y", "25 | 25 | - => true")));
        assertThat(table.evaluate(Map.of("weight", 100, "height", 2)).single()).contains(true);
        assertThat(table.reads()).containsExactly("arm", "height", "weight");
    }

    @Test
    void refusesAValueThatGrowsWithoutBound() {
        DecisionTable table = last(decision("d", "FIRST", "x => y", "- => x + x + x"));
        assertThatThrownBy(() -> table.evaluate(Map.of("x", "a".repeat(4000)))).hasMessageContaining("longer than");
    }

    @Test
    void hashesWhatDecidesAndNothingElse() {
        String hash = last(BANDS).sha256();
        assertThat(last(BANDS.replace("<rule", "\n  <!-- a note --><rule")).sha256())
                .isEqualTo(hash);
        assertThat(last(BANDS.replace("< 10", "< 9")).sha256()).isNotEqualTo(hash);
    }

    @Test
    void ordinaryRoundingAndListsOfRangesAreWithinTheLimits() {
        String ranges = "]0..1[, (1..2], ]2..3], [3..4[, ]4..5], ]5..6], ]6..7], [60..90]";
        DecisionTable table = DecisionFile.read(
                        Dmn.file(Dmn.decision("d", "FIRST", "kg => bmi", ranges + " => decimal(kg / m ** 2, 1)")))
                .top();

        assertThat(table.evaluate(Map.of("kg", 70, "m", 1.8)).single()).contains(21.6);
    }

    private static Map<String, ?> total(Object total) {
        return Map.of("scores", Map.of("baseline", Map.of("mood", Map.of("total", total))));
    }

    private static DecisionTable last(String... decisions) {
        return DecisionFile.read(Dmn.file(decisions)).tables().get(decisions.length - 1);
    }
}
