package org.studyloom.cat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.studyloom.decision.DecisionTable;
import org.studyloom.decision.PinnedDecision;

/** Item banks for tests. */
final class Banks {
    private Banks() {}

    static ItemBank csv(String... lines) {
        return read(String.join("\n", lines));
    }

    static ItemBank read(String file) {
        return BankFile.read(file.getBytes(StandardCharsets.UTF_8), BankFile.About.file("bank.csv"))
                .bank();
    }

    /** Seeded items of the given models in turn, in three content areas. */
    static ItemBank random(int size, String... models) {
        Random random = new Random(size);
        StringBuilder file = new StringBuilder("item_id,model,a,b1,b2,b3,b4,c,content_area");
        for (int i = 0; i < size; i++) {
            String model = models[i % models.length];
            double b = random.nextGaussian();
            String rest = model.endsWith("PL") ? ",,," : "," + (b + 0.6) + "," + (b + 1.3) + "," + (b + 2);
            file.append("\n%s,%s,%s,%s%s,%s,%s"
                    .formatted(
                            "i" + i,
                            model,
                            0.7 + 2 * random.nextDouble(),
                            b,
                            rest,
                            model.equals("3PL") ? "0.2" : "",
                            "area" + i % 3));
        }
        return read(file.toString());
    }

    static DecisionTable defaultRule() {
        return StoppingRules.builtIn(StoppingRules.DEFAULT).orElseThrow();
    }

    /** For {@code DeviceCode}. */
    static Map<String, Object> job(
            ItemBank bank, CatSettings settings, DecisionTable rule, List<Map<String, Integer>> responses) {
        return Map.of(
                "kind",
                "cat",
                "bank",
                bank,
                "settings",
                settings,
                "rule",
                PinnedDecision.of(rule, null),
                "cases",
                responses);
    }

    /** The same items, responses and reason to stop, with estimates within 1e-9. */
    static void assertSameSteps(JsonNode actual, JsonNode expected, String stopReason) {
        assertThat(actual.findValuesAsText("item")).isNotEmpty().isEqualTo(expected.findValuesAsText("item"));
        assertThat(actual.findValuesAsText("response")).isEqualTo(expected.findValuesAsText("response"));
        for (int step = 0; step < expected.size(); step++) {
            for (String name : List.of("theta", "se")) {
                assertThat(actual.get(step).get(name).asDouble())
                        .isCloseTo(expected.get(step).get(name).asDouble(), within(1e-9));
            }
        }
        assertThat(actual.get(actual.size() - 1).get("stop_reason").asText()).isEqualTo(stopReason);
    }
}
