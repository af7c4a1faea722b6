package org.studyloom.decision;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code studyloom decision}. */
@Command(
        name = "decision",
        description = "Work with DMN decision tables.",
        mixinStandardHelpOptions = true,
        subcommands = DecisionCommand.Eval.class)
public final class DecisionCommand {

    @Command(name = "eval", description = "Evaluate one decision of a DMN file.", mixinStandardHelpOptions = true)
    static final class Eval implements Callable<Integer> {
        @Parameters(paramLabel = "FILE", description = "A DMN file, version 1.1 to 1.5.")
        private Path file;

        @Option(names = "--decision", required = true, paramLabel = "ID", description = "The decision's id or name.")
        private String decision;

        @Option(
                names = "--input",
                defaultValue = "{}",
                paramLabel = "JSON",
                description = "The inputs, as a JSON object. One that is missing is null.")
        private String input;

        @Mixin
        private CommandOutput output;

        private record Evaluated(List<Map<String, @Nullable Object>> results, List<String> matchedRules) {}

        @Override
        public Integer call() {
            return output.run(() -> {
                DecisionTable table = DecisionFile.read(CommandOutput.read(file, DecisionFile.MAX_MEGABYTES))
                        .table(decision);
                DecisionResult result = table.evaluate(inputs());
                output.print(new Evaluated(result.rows(), result.matchedRules()), out -> {
                    result.rows().forEach(row -> out.println(Json.write(row)));
                    if (result.rows().isEmpty()) {
                        out.println("No rule matches.");
                    }
                });
                return 0;
            });
        }

        private Map<String, Object> inputs() {
            JsonNode inputs;
            try {
                inputs = Json.parse(input.getBytes(StandardCharsets.UTF_8));
            } catch (Refusal refusal) {
                throw Refusal.invalid("--input", refusal.getMessage());
            }
            if (!inputs.isObject()) {
                throw Refusal.invalid("--input", "Give a JSON object, such as {\"score\": 12}.");
            }
            return Json.MAPPER.convertValue(inputs, new TypeReference<Map<String, Object>>() {});
        }
    }
}
