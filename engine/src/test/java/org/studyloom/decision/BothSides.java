package org.studyloom.decision;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.studyloom.DeviceCode;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/** Puts the same inputs to the server's evaluator and the participant app's. */
final class BothSides {
    private final Map<DecisionTable, List<Map<String, Object>>> cases = new LinkedHashMap<>();

    BothSides add(DecisionTable table, Map<String, Object> inputs) {
        cases.computeIfAbsent(table, key -> new ArrayList<>()).add(inputs);
        return this;
    }

    /** Requires the same rows and matched rules, or a refusal from both. Gives the results as canonical JSON. */
    List<String> agreed() throws IOException, InterruptedException {
        List<Map<String, Object>> jobs = new ArrayList<>();
        cases.forEach((table, inputs) ->
                jobs.add(Map.of("kind", "table", "decision", PinnedDecision.of(table, null), "cases", inputs)));
        Iterator<JsonNode> answers = DeviceCode.answer(jobs).iterator();
        List<String> results = new ArrayList<>();
        Map<DecisionTable, String> differences = new HashMap<>();
        cases.forEach((table, all) -> {
            Iterator<JsonNode> onDevice = answers.next().iterator();
            for (Map<String, Object> inputs : all) {
                String ours = Json.canonical(List.of(onServer(table, inputs)));
                String theirs = Json.canonical(List.of(onDevice.next()));
                results.add(ours);
                if (!ours.equals(theirs)) {
                    differences.putIfAbsent(
                            table,
                            "\n%s\n  on %s\n  server %s\n  device %s".formatted(table.chain(), inputs, ours, theirs));
                }
            }
        });
        assertThat(differences.values().stream()
                        .sorted(Comparator.comparingInt(String::length))
                        .limit(14))
                .as("%d tables differ", differences.size())
                .isEmpty();
        return results;
    }

    private static Object onServer(DecisionTable table, Map<String, Object> inputs) {
        try {
            return table.evaluate(inputs);
        } catch (Refusal refusal) {
            return "refused";
        }
    }
}
