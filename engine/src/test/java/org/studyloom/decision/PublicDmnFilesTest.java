package org.studyloom.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.studyloom.SharedData;
import org.studyloom.platform.Xml;
import org.w3c.dom.Element;

/** Files saved by other people's tools, and the cases of the DMN Technology Compatibility Kit. */
@Tag("shared")
class PublicDmnFilesTest {

    @Test
    void passesTheCompatibilityKitOnTheServerAndOnTheDevice() throws Exception {
        BothSides sides = new BothSides();
        for (String name : List.of(
                "0004-simpletable-U",
                "0005-simpletable-A",
                "0108-first-hitpolicy",
                "0109-ruleOrder-hitpolicy",
                "0115-sum-collect-hitpolicy",
                "0116-count-collect-hitpolicy",
                "0119-multi-collect-hitpolicy")) {
            passOnTheServer(name, sides);
        }
        assertThat(sides.agreed()).hasSize(21);
    }

    private static void passOnTheServer(String name, BothSides sides) throws IOException {
        DecisionFile file = read("dmn-tck/%s/%s.dmn".formatted(name, name));
        Element cases = Xml.parse(bytes("dmn-tck/%s/%s-test-01.xml".formatted(name, name)))
                .getDocumentElement();
        assertThat(children(cases, "testCase")).isNotEmpty().allSatisfy(testCase -> {
            Element result = children(testCase, "resultNode").get(0);
            DecisionTable table = file.table(result.getAttribute("name"));
            sides.add(table, named(testCase, "inputNode"));
            List<Object> rows = table.evaluate(named(testCase, "inputNode")).rows().stream()
                    .map(row -> row.size() == 1 ? row.values().iterator().next() : row)
                    .toList();
            assertThat(table.model().givesList() ? rows : rows.get(0))
                    .isEqualTo(value(children(result, "expected").get(0)));
        });
    }

    @ParameterizedTest
    @CsvSource({"0006-simpletable-P1,PRIORITY", "0113-outputOrder-hitpolicy-singleinoutcol,OUTPUT ORDER"})
    void refusesTheKitsRankingPolicies(String name, String policy) throws IOException {
        byte[] file = bytes("dmn-tck/%s/%s.dmn".formatted(name, name));
        assertThatThrownBy(() -> DecisionFile.read(file)).hasMessageContaining("hit policy " + policy);
    }

    @Test
    void evaluatesFilesFromCamundaModeler() throws IOException {
        assertThat(read("dmn/dinnerDecisions.dmn")
                        .table("beverages")
                        .evaluate(Map.of("season", "Spring", "guestCount", 10, "guestsWithChildren", true))
                        .rows())
                .extracting(row -> row.get("beverages"))
                .containsExactly("Guiness", "Apple Juice", "Water");
        assertThat(read("dmn/collect-sum-numbers.dmn")
                        .table("collect-sum-numbers")
                        .evaluate(Map.of("number", 1))
                        .single())
                .contains(3L);
        assertThat(read("dmn/dmn-tenancy-test.dmn")
                        .table("dmn-tenancy-test")
                        .evaluate(Map.of("someInput", 3))
                        .single())
                .contains(3L);
        assertThat(read("dmn/drd.dmn")
                        .table("Decision_1moaaj1")
                        .evaluate(Map.of("foo", "a", "amount", 5))
                        .single())
                .contains("g");
    }

    private static Object value(Element holder) {
        Element first = Xml.children(holder).get(0);
        if (first.getLocalName().equals("list")) {
            return children(first, "item").stream()
                    .map(PublicDmnFilesTest::value)
                    .toList();
        }
        if (first.getLocalName().equals("component")) {
            return named(holder, "component");
        }
        return switch (first.getAttribute("xsi:type")) {
            case "xsd:decimal" -> Long.valueOf(first.getTextContent());
            case "xsd:boolean" -> Boolean.valueOf(first.getTextContent());
            default -> first.getTextContent();
        };
    }

    private static Map<String, Object> named(Element parent, String tag) {
        Map<String, Object> values = new HashMap<>();
        children(parent, tag).forEach(child -> values.put(child.getAttribute("name"), value(child)));
        return values;
    }

    private static List<Element> children(Element parent, String tag) {
        return Xml.children(parent).stream()
                .filter(child -> child.getLocalName().equals(tag))
                .toList();
    }

    private static DecisionFile read(String name) throws IOException {
        return DecisionFile.read(bytes(name));
    }

    private static byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(SharedData.path(name));
    }
}
