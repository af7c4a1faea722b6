package org.studyloom.participant;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.table.DateOrder;
import org.studyloom.table.Dates;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code studyloom participants}. */
@Command(
        name = "participants",
        description = "Work with participant lists.",
        mixinStandardHelpOptions = true,
        subcommands = ParticipantsCommand.Check.class)
public final class ParticipantsCommand {

    @Command(
            name = "check",
            description = "Show how a list would be read. Sites and arms are checked only on import into a study.",
            mixinStandardHelpOptions = true)
    static final class Check implements Callable<Integer> {
        @Parameters(paramLabel = "FILE", description = "A CSV, TSV or XLSX file with a column named code.")
        private Path file;

        @Option(
                names = "--date-order",
                paramLabel = "ORDER",
                converter = DateOrders.class,
                description = "day-first or month-first, for dates such as 03/04/2027.")
        private @Nullable DateOrder dateOrder;

        @Option(
                names = "--phone-country",
                paramLabel = "XX",
                description = "The country of phone numbers that have no country code, such as CA.")
        private @Nullable String phoneCountry;

        @Mixin
        private CommandOutput output;

        private record Checked(List<NewParticipant> participants, List<Finding> errors, List<Finding> warnings) {}

        @Override
        public Integer call() {
            return output.run(() -> {
                ParticipantFile read = ParticipantFile.read(
                        CommandOutput.read(file, ParticipantFile.MAX_MEGABYTES),
                        new ParticipantFile.Answers(dateOrder, phoneCountry));
                List<NewParticipant> participants = read.entries().stream()
                        .map(ParticipantFile.Entry::participant)
                        .toList();
                Checked checked = new Checked(participants, read.errors(), read.warnings());
                output.print(checked, out -> describe(checked, out));
                return read.errors().isEmpty() ? 0 : 1;
            });
        }

        private static void describe(Checked checked, PrintWriter out) {
            for (NewParticipant participant : checked.participants()) {
                out.println(Json.MAPPER
                        .<JsonNode>valueToTree(participant)
                        .valueStream()
                        .map(value -> value.asText("-"))
                        .collect(Collectors.joining("  ")));
            }
            checked.warnings().forEach(warning -> out.println("warning: " + warning.describe()));
            checked.errors().forEach(error -> out.println("error: " + error.describe()));
            hint(checked, Dates.AMBIGUOUS, "--date-order day-first or --date-order month-first", out);
            hint(checked, Fields.NO_COUNTRY_CODE, "--phone-country, if all such numbers are in one country", out);
            out.println(
                    checked.errors().isEmpty()
                            ? "Participants ready to enrol: "
                                    + checked.participants().size() + "."
                            : "Nobody would be enrolled until the errors are corrected.");
        }

        private static void hint(Checked checked, String code, String option, PrintWriter out) {
            if (checked.errors().stream().anyMatch(error -> code.equals(error.code()))) {
                out.println("hint: add " + option + ".");
            }
        }
    }

    static final class DateOrders implements ITypeConverter<DateOrder> {
        @Override
        public DateOrder convert(String text) {
            return switch (text.replace('_', '-')) {
                case "day-first" -> DateOrder.DAY_FIRST;
                case "month-first" -> DateOrder.MONTH_FIRST;
                default -> throw new TypeConversionException("expected day-first or month-first");
            };
        }
    }
}
