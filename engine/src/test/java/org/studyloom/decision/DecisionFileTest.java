package org.studyloom.decision;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.studyloom.decision.Dmn.decision;
import static org.studyloom.decision.Dmn.requiring;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

class DecisionFileTest {
    private static final String PLAIN = decision("d", "FIRST", "x => y", "1 => \"één\"");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://www.omg.org/spec/DMN/20151101/dmn.xsd",
                "http://www.omg.org/spec/DMN/20180521/MODEL/",
                "https://www.omg.org/spec/DMN/20191111/MODEL/",
                "https://www.omg.org/spec/DMN/20211108/MODEL/",
                "https://www.omg.org/spec/DMN/20230324/MODEL/"
            })
    void readsEveryVersionOfDmnInAnyEncoding(String namespace) {
        String xml = new String(Dmn.file(PLAIN), UTF_8).replaceFirst("https://[^\"]*", namespace);
        assertThat(DecisionFile.read(xml.getBytes(UTF_16))
                        .table("d")
                        .evaluate(Map.of("x", 1))
                        .single())
                .contains("één");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "${score > 1};JUEL",
                "now();reads the clock",
                "[1, [today()]];reads the clock",
                "max(list: [now()]);reads the clock",
                "random number();not a supported function",
                "function(a) external {java: {class: \"java.lang.Math\", method signature: \"abs(int)\"}};external",
                "function(n) n;function",
                "{a: 1, b: a + a};context",
                "[1, 2][item > 1];filters",
                "for i in 1..999999999 return i;loop",
                "some i in 1..999999999 satisfies i < 0;loop",
                "9 ** 999999999;exponent",
                "(((((((1)))))));too complex",
                "1 +;not valid FEEL"
            })
    void refusesAnUnsafeCellByRuleAndColumn(String cell, String cause) {
        Finding finding = onlyFinding(decision("d", "FIRST", "x => y", "1 => 1", "2 => " + cell));
        assertThat(finding.message()).contains("rule 2, column \"y\"", cause);
        assertThat(finding)
                .extracting(Finding::element, Finding::row, Finding::column)
                .containsExactly("d_2", 2, "y");
    }

    @Test
    void takesTextThatOnlyLooksLikeCodeAsText() {
        DecisionFile file = DecisionFile.read(Dmn.file(decision("d", "FIRST", "x => y", "- => \"${now()}\"")));
        assertThat(file.table("d").evaluate(Map.of()).single()).contains("${now()}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"inputExpression", "inputEntry", "outputEntry"})
    void refusesScriptsInEveryKindOfCell(String tag) {
        Finding finding =
                onlyFinding(PLAIN.replace("<" + tag, "<" + tag + " id=\"cell\" expressionLanguage=\"groovy\""));
        assertThat(finding.element()).isEqualTo("cell");
        assertThat(finding.message()).contains("groovy");
    }

    @ParameterizedTest
    @ValueSource(strings = {"PRIORITY", "OUTPUT ORDER"})
    void refusesPoliciesThatRankOutputs(String policy) {
        Finding finding = onlyFinding(decision("d", policy, "x => y", "1 => 1"));
        assertThat(finding.element()).isEqualTo("d_table");
        assertThat(finding.message()).contains(policy);
    }

    @Test
    void refusesBrokenStructure() {
        assertThat(onlyFinding(decision("d", "FIRST", "x => y", "1 | 2 => 1")).message())
                .contains("one cell for each");
        assertThat(onlyFinding(decision("d", "FIRST", "x => y | y", "1 => 1 | 1"))
                        .message())
                .contains("a name of its own");
        assertThat(onlyFinding(PLAIN, PLAIN).message()).contains("an id of its own");
        assertThat(onlyFinding(requiring("d", PLAIN)).message()).contains("cycle");
        assertThat(onlyFinding(requiring("gone", PLAIN)).message()).contains("\"gone\", which is not in the file");
        assertThat(onlyFinding(PLAIN, "<businessKnowledgeModel id=\"model\"/>").element())
                .isEqualTo("model");
        assertThat(onlyFinding().message()).contains("no decision");
    }

    @Test
    void refusesOtherXmlAndDtds() {
        assertThatThrownBy(() -> DecisionFile.read("<definitions/>".getBytes(UTF_8)))
                .hasMessageContaining("not a DMN");
        byte[] withDtd = ("<!DOCTYPE definitions []>" + new String(Dmn.file(PLAIN), UTF_8)).getBytes(UTF_8);
        assertThatThrownBy(() -> DecisionFile.read(withDtd)).hasMessageContaining("DTD");
    }

    private static Finding onlyFinding(String... elements) {
        Refusal refusal = catchThrowableOfType(Refusal.class, () -> DecisionFile.read(Dmn.file(elements)));
        assertThat(refusal.findings()).hasSize(1);
        return refusal.findings().get(0);
    }
}
