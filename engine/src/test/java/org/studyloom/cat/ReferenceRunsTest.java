package org.studyloom.cat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.studyloom.CommandRun;
import org.studyloom.DeviceCode;
import org.studyloom.SharedData;
import org.studyloom.platform.Json;

/** Published banks, against what catR 3.17 computes for them. */
@Tag("shared")
class ReferenceRunsTest {
    private static final List<String> BANKS =
            List.of("icar16_2pl", "tcals_3pl", "promis_depression_grm", "cat_pav_gpcm");

    @Test
    void theCommandLineAndTheParticipantAppReproduceEveryRun(@TempDir Path folder) throws Exception {
        List<Map<String, Object>> jobs = new ArrayList<>();
        for (String name : BANKS) {
            jobs.add(
                    Banks.job(bank(name), CatSettings.DEFAULT, Banks.defaultRule(), responses(reference(name, "cat"))));
        }
        JsonNode onDevice = DeviceCode.answer(jobs);
        for (String name : BANKS) {
            JsonNode reference = reference(name, "cat");
            List<String> lines = new ArrayList<>(List.of(line(reference.get("item_ids"))));
            reference.get("runs").forEach(run -> lines.add(line(run.get("responses"))));
            Path responses = Files.write(folder.resolve(name + ".csv"), lines);
            JsonNode runs = CommandRun.of(
                            new CatCommand(), "replay", "--bank", file(name), "--responses", responses, "--json")
                    .json()
                    .get("runs");
            assertThat(runs).hasSize(100).hasSameSizeAs(reference.get("runs"));
            for (int i = 0; i < runs.size(); i++) {
                JsonNode expected = reference.get("runs").get(i);
                String reason = expected.get("stop_reason").asText();
                assertThat(runs.get(i).get("stop_reason").asText()).isEqualTo(reason);
                Banks.assertSameSteps(runs.get(i).get("steps"), expected.get("steps"), reason);
                Banks.assertSameSteps(onDevice.get(BANKS.indexOf(name)).get(i), expected.get("steps"), reason);
            }
        }
    }

    @ParameterizedTest
    @FieldSource("BANKS")
    void probabilitiesInformationAndEstimatesMatch(String name) throws IOException {
        ItemBank bank = bank(name);
        assertThat(reference(name, "items").get("points")).isNotEmpty().allSatisfy(point -> {
            double theta = point.get("theta").asDouble();
            for (int i = 0; i < bank.items().size(); i++) {
                Item item = bank.items().get(i);
                assertClose(item.information(theta), point.get("information").get(i));
                for (int category = 0; category < item.categories(); category++) {
                    assertClose(
                            Math.exp(item.logProbability(category, theta)),
                            point.get("probabilities").get(i).get(category));
                }
            }
        });
        assertThat(reference(name, "eap").get("cases")).isNotEmpty().allSatisfy(pattern -> {
            Posterior posterior = new Posterior(CatSettings.DEFAULT);
            byItem(pattern.get("items"), pattern.get("responses"))
                    .forEach((id, category) -> posterior.add(bank.item(id).orElseThrow(), category));
            assertClose(posterior.estimate().theta(), pattern.get("theta"));
            assertClose(posterior.estimate().se(), pattern.get("se"));
        });
    }

    private static void assertClose(double actual, JsonNode expected) {
        assertThat(actual).isCloseTo(expected.asDouble(), within(1e-9));
    }

    private static List<Map<String, Integer>> responses(JsonNode reference) {
        return reference
                .get("runs")
                .valueStream()
                .map(run -> byItem(reference.get("item_ids"), run.get("responses")))
                .toList();
    }

    private static Map<String, Integer> byItem(JsonNode ids, JsonNode categories) {
        return IntStream.range(0, ids.size())
                .boxed()
                .collect(Collectors.toMap(
                        i -> ids.get(i).asText(), i -> categories.get(i).asInt()));
    }

    private static String line(JsonNode cells) {
        return cells.valueStream().map(JsonNode::asText).collect(Collectors.joining(","));
    }

    private static Path file(String name) {
        return SharedData.path("cat/banks/" + name + ".csv");
    }

    private static ItemBank bank(String name) throws IOException {
        return Banks.read(Files.readString(file(name)));
    }

    private static JsonNode reference(String name, String kind) throws IOException {
        return Json.parse(Files.readAllBytes(SharedData.path("cat/reference/" + name + "." + kind + ".json")));
    }
}
