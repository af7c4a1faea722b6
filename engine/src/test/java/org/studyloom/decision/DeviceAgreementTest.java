package org.studyloom.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.studyloom.cat.StoppingRules;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;

/** Camunda on the server and feelin in the participant app give the same results, or the table is refused. */
class DeviceAgreementTest {

    /** {@code -Dtables=5000} makes a longer search. */
    @Test
    void onRandomTablesWithNullsAndBoundaryDecimals() throws Exception {
        RandomTables random = new RandomTables(20_270_314);
        BothSides sides = new BothSides();
        for (int tables = Integer.getInteger("tables", 200); tables > 0; tables--) {
            DecisionTable table = random.table();
            Stream.generate(random::inputs).limit(10).forEach(inputs -> sides.add(table, inputs));
        }
        List<String> results = sides.agreed();
        assertThat(results).filteredOn(result -> result.contains("\"d_")).hasSizeGreaterThan(results.size() / 4);
        assertThat(results).contains("[\"refused\"]");
    }

    @Test
    void onTheCaseFileOfEveryStoppingRule() throws Exception {
        BothSides sides = new BothSides();
        for (String id : StoppingRules.BUILT_IN) {
            DecisionTable table =
                    StoppingRules.require(StoppingRules.builtIn(id).orElseThrow());
            assertThat(table.warnings(1)).isEmpty();
            for (JsonNode each : Json.parse(Files.readAllBytes(Path.of("../decisions/stopping", id + ".cases.json")))) {
                Map<String, Object> inputs = Json.MAPPER.convertValue(each.get("inputs"), new TypeReference<>() {});
                assertThat(Json.write(table.evaluate(inputs).rows()))
                        .as("%s on %s", id, inputs)
                        .isEqualTo(each.get("results").toString());
                sides.add(table, inputs);
            }
        }
        assertThat(sides.agreed()).hasSizeGreaterThan(30);
    }

    @Test
    void onBooleansWithinATestAndOnAggregatesOfNothing() {
        DecisionTable sum = table("COLLECT/SUM", "true, null => 0.1", "not(true) => 5", "true => 0.2", "- => null");
        assertThat(sum.evaluate(Map.of("a", true)).single()).contains(0.3);
        assertThat(sum.evaluate(Map.of("a", false)).single()).contains(5L);
        assertThat(table("COLLECT/SUM", "1 => 1").evaluate(Map.of()).rows()).isEmpty();
        assertThat(table("COLLECT/COUNT", "1 => 1").evaluate(Map.of()).single()).contains(0L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "? + 0.2 = 0.3 | calculates",
                "0.12345678901234567 | more than 15 digits",
                "? = other | two inputs for equality",
                "< other | compares two inputs",
                "other | must be a fixed value",
                "[low..5] | not fixed numbers",
                "< date(\"2027-01-01\") | date",
                "upper case(?) = \"A\" | upper case()"
            })
    void aCellThatCouldDifferIsNamedInAWarningAndKeptFromBatteries(String cell, String why) {
        DecisionTable table = table("COLLECT", "1 => 1", cell + " => 2");
        assertThat(table.warnings(1)).singleElement().satisfies(warning -> {
            assertThat(warning)
                    .extracting(Finding::code, Finding::row, Finding::column)
                    .containsExactly("server_only", 2, "a");
            assertThat(warning.message()).contains(why);
        });
        assertThatThrownBy(() -> PinnedDecision.of(table, 1)).hasMessageContaining("rule 2, column \"a\"");
    }

    private static DecisionTable table(String policy, String... rows) {
        return DecisionFile.read(Dmn.file(Dmn.decision("d", policy, "a => b", rows)))
                .table("d");
    }
}
