package org.studyloom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.studyloom.platform.Json;

/** Runs the participant app's own TypeScript under Node, so that a test can compare it with the server. */
public final class DeviceCode {
    private static final Path APP = Path.of("../runner-pwa");

    private DeviceCode() {}

    /** For each job of {@code src/testing/jobs.ts}, the list of answers to its cases. */
    public static JsonNode answer(List<? extends Map<String, ?>> jobs) throws IOException, InterruptedException {
        assumeTrue(Files.isDirectory(APP.resolve("node_modules")), "Run npm ci in runner-pwa first, as ops/test does.");
        Path questions = Files.writeString(Files.createTempFile("jobs", ".json"), Json.write(jobs));
        Path answers = Files.createTempFile("answers", ".json");
        try {
            Process node = new ProcessBuilder(
                            "node", "scripts/answer-jobs.mjs", questions.toString(), answers.toString())
                    .directory(APP.toFile())
                    .redirectErrorStream(true)
                    .start();
            String printed = new String(node.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(node.waitFor()).as(printed).isZero();
            return Json.parse(Files.readAllBytes(answers));
        } finally {
            Files.delete(questions);
            Files.delete(answers);
        }
    }
}
