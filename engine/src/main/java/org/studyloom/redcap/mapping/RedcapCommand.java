package org.studyloom.redcap.mapping;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Texts;
import org.studyloom.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code studyloom redcap}. */
@Command(
        name = "redcap",
        description = "Work with REDCap mappings.",
        mixinStandardHelpOptions = true,
        subcommands = RedcapCommand.Check.class)
public final class RedcapCommand {
    private static final int MAX_JSON_MEGABYTES = 5;

    @Command(
            name = "check",
            description = "Show the record that a mapping would send to a project. Nothing is sent.",
            mixinStandardHelpOptions = true)
    static final class Check implements Callable<Integer> {
        @Option(
                names = "--dictionary",
                required = true,
                paramLabel = "FILE",
                description = "The project's data dictionary: CSV or XLSX in either of REDCap's layouts, or JSON.")
        private Path dictionary;

        @Option(names = "--mapping", required = true, paramLabel = "FILE", description = "The mapping, as JSON.")
        private Path mapping;

        @Option(
                names = "--values",
                required = true,
                paramLabel = "FILE",
                description = "JSON with participant, timezone, score, response and metadata.")
        private Path values;

        @Mixin
        private CommandOutput output;

        private final List<Finding> encodings = new ArrayList<>();

        @Override
        public Integer call() {
            return output.run(() -> {
                Dictionary fields = read("dictionary", dictionary, DictionaryFile.MAX_MEGABYTES, DictionaryFile::read);
                MappedRecord mapped = MappedRecord.of(
                        read("mapping", mapping, MAX_JSON_MEGABYTES, RedcapCommand::mapping),
                        fields,
                        read("values", values, MAX_JSON_MEGABYTES, RedcapCommand::values),
                        true);
                mapped.warnings().addAll(encodings);
                output.print(mapped, out -> describe(mapped, out));
                return mapped.errors().isEmpty() ? 0 : 1;
            });
        }

        private static void describe(MappedRecord mapped, PrintWriter out) {
            mapped.record().forEach((column, cell) -> out.println(column + " = " + cell));
            mapped.warnings().forEach(warning -> out.println("warning: " + warning.describe()));
            mapped.errors().forEach(error -> out.println("error: " + error.describe()));
            out.println(
                    mapped.errors().isEmpty()
                            ? "This record would be sent."
                            : "Nothing would be sent until the errors are corrected.");
        }

        /** A finding says which of the three files it is in. */
        private <T> T read(String what, Path file, int maxMegabytes, Function<byte[], T> reader) {
            byte[] content = CommandOutput.read(file, maxMegabytes);
            UnaryOperator<Finding> inFile = found -> new Finding(
                    "In the " + what + " file: " + found.message(),
                    found.code(),
                    null,
                    found.path() == null && found.row() == null ? file.toString() : found.path(),
                    found.row(),
                    found.column());
            if (Table.lettersAreAssumed(content)) {
                Texts.encodingWarning(content).map(inFile).ifPresent(encodings::add);
            }
            try {
                return reader.apply(content);
            } catch (Refusal refusal) {
                throw Refusal.invalid(refusal.findings().stream().map(inFile).toList());
            }
        }
    }

    private static Mapping mapping(byte[] file) {
        JsonNode tree = Json.parse(file);
        return bind(tree.isArray() ? Json.MAPPER.createObjectNode().set("field_mappings", tree) : tree, Mapping.class);
    }

    private static Values values(byte[] file) {
        Values values = bind(Json.parse(file), Values.class);
        Refusal.requiredText("participant", values.participant(), 100);
        try {
            ZoneId.of(Refusal.required("timezone", values.timezone()));
        } catch (DateTimeException unknown) {
            throw Refusal.invalid(
                    "timezone", "\"" + values.timezone() + "\" is not a time zone such as America/Toronto.");
        }
        return values;
    }

    private static <T> T bind(JsonNode tree, Class<T> type) {
        if (!tree.isObject()) {
            throw Refusal.invalid(List.of(Finding.of("Expected a JSON object.")));
        }
        try {
            return Json.MAPPER.treeToValue(tree, type);
        } catch (JsonProcessingException failure) {
            throw Refusal.invalid(List.of(Json.explain(failure)));
        }
    }
}
