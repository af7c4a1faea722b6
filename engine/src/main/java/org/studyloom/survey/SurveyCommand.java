package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code studyloom survey}. */
@Command(
        name = "survey",
        description = "Work with SurveyJS surveys.",
        mixinStandardHelpOptions = true,
        subcommands = SurveyCommand.Transpile.class)
public final class SurveyCommand {

    @Command(
            name = "transpile",
            description = "Turn a SurveyJS file into a jsPsych timeline.",
            mixinStandardHelpOptions = true)
    static final class Transpile implements Callable<Integer> {
        @Parameters(paramLabel = "FILE", description = "SurveyJS JSON, up to 1 MB.")
        private Path file;

        @Option(
                names = "--profile",
                defaultValue = "jspsych_v2",
                paramLabel = "P",
                converter = ProfileName.class,
                description = "jspsych_v2 (the default), jspsych_v1_minimal or surveyjs.")
        private Profile profile;

        @ArgGroup
        private @Nullable Mapping mapping;

        @Option(names = "--code", defaultValue = "survey", description = "The survey's code, which OIDs are made from.")
        private String code;

        @Option(
                names = "--form-version",
                defaultValue = "1",
                paramLabel = "N",
                description = "The version in trial ids.")
        private int version;

        @Mixin
        private CommandOutput output;

        @Override
        public Integer call() {
            Transpilation result = transpile();
            output.print(result.report(), out -> describe(result, out));
            return result.survey() == null ? 1 : 0;
        }

        private Transpilation transpile() {
            try {
                JsonNode schema = Transpiler.parse(CommandOutput.read(file, Transpiler.MAX_MEGABYTES));
                QuestionMap map = mapping == null || mapping.file == null
                        ? QuestionMap.none(mapping != null && mapping.automatic)
                        : QuestionMap.read(mapFile(mapping.file), false);
                return Transpiler.transpile(schema, new Form(code, version, null), map, profile);
            } catch (Refusal refusal) {
                return Transpilation.refused(refusal);
            }
        }

        private static JsonNode mapFile(Path map) {
            try {
                return Json.parse(CommandOutput.read(map, 10 * Transpiler.MAX_MEGABYTES));
            } catch (Refusal refusal) {
                throw Refusal.invalid(List.of(
                        Finding.atPath(map.toString(), refusal.getMessage()).withCode("E_INVALID_MAP")));
            }
        }

        private static void describe(Transpilation result, PrintWriter out) {
            result.errors().forEach(error -> out.println("error " + line(error)));
            result.warnings().forEach(warning -> out.println("warning " + line(warning)));
            Survey survey = result.survey();
            if (survey != null) {
                out.println("Transpiled. Pages: " + survey.timeline().size() + ", items: "
                        + survey.items().size() + ", scales: " + survey.scales().size() + ".");
                out.println("Timeline SHA-256: " + survey.manifest().timelineSha256());
                out.println("Add --json for the timeline and the manifest.");
            }
        }

        private static String line(Finding finding) {
            boolean placed = finding.path() != null && !finding.path().isEmpty();
            return finding.code() + (placed ? " at " + finding.path() : "") + ": " + finding.message();
        }
    }

    static final class Mapping {
        @Option(
                names = "--map",
                paramLabel = "FILE",
                description = "The question map, or an earlier result of this command.")
        private @Nullable Path file;

        @Option(names = "--auto-map", description = "Make an ItemOID from each question's name.")
        private boolean automatic;
    }

    static final class ProfileName implements ITypeConverter<Profile> {
        @Override
        public Profile convert(String name) {
            return Stream.of(Profile.values())
                    .filter(profile -> Words.of(profile).equals(name))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException("use jspsych_v2, jspsych_v1_minimal or surveyjs"));
        }
    }
}
