package org.studyloom.schedule.commands;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.MovableClock;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.History;
import org.studyloom.schedule.Schedule;
import org.studyloom.study.Zones;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

@Command(name = "preview", description = "List one participant's windows and their states.", sortOptions = false)
final class PreviewCommand implements Callable<Integer> {
    private static final int MAX_RECORDS_MEGABYTES = 10;
    private static final DateTimeFormatter LOCAL = DateTimeFormatter.ofPattern("EEE uuuu-MM-dd HH:mm", Locale.ENGLISH);

    @Option(names = "--zone", required = true, paramLabel = "ZONE", description = "Such as America/Toronto.")
    private String zoneName;

    @Option(
            names = "--anchor",
            paramLabel = "ID=INSTANT",
            parameterConsumer = Assignments.class,
            description = "Such as enrollment=2027-03-01T15:00:00Z. Give one for each anchor that is set.")
    private List<String> anchors = new ArrayList<>();

    @Option(names = "--now", paramLabel = "INSTANT", description = "When to judge the states. Default: the present.")
    private @Nullable String nowText;

    @Option(
            names = "--records",
            paramLabel = "FILE",
            description = "A JSON list of what was started, finished or declined.")
    private @Nullable Path records;

    @Option(
            names = "--seed",
            defaultValue = "0",
            paramLabel = "SEED",
            description = "The participant's seed, for random starts. Default: 0.")
    private String seed;

    @Option(
            names = "--inputs",
            paramLabel = "JSON",
            description = "For gateways: {\"arm\": ..., \"scores\": {visit: {instrument: {score: value}}}}.")
    private @Nullable String inputs;

    @Mixin
    private LocalFiles files;

    @Mixin
    private CommandOutput output;

    /** Takes every {@code ID=INSTANT} that follows, and leaves a file name that comes after them. */
    static final class Assignments implements IParameterConsumer {
        @Override
        public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
            List<String> taken = option.getValue();
            int before = taken.size();
            while (!arguments.isEmpty() && arguments.peek().matches("[^-=/][^=/]*=.*")) {
                taken.add(arguments.pop());
            }
            if (taken.size() == before) {
                throw new ParameterException(command.commandLine(), "--anchor takes ID=INSTANT");
            }
        }
    }

    @Override
    public Integer call() {
        return output.run(() -> {
            LocalFiles.Checked checked = files.read();
            ZoneId zone = Zones.parse("--zone", zoneName);
            Preview preview = new Replay(
                            checked,
                            History.of(zone, seed, anchors(checked.schedule(), zone)),
                            records == null
                                    ? List.of()
                                    : Attempt.readAll(
                                            CommandOutput.read(records, MAX_RECORDS_MEGABYTES),
                                            checked.schedule(),
                                            zone),
                            inputs == null ? null : GatewayInputs.read(inputs, checked.schedule()),
                            nowText == null ? new MovableClock().instant() : Instants.parse("--now", nowText, zone))
                    .preview();
            output.print(preview, out -> table(preview, zone, out));
            return 0;
        });
    }

    private Map<String, Anchor> anchors(Schedule schedule, ZoneId zone) {
        Map<String, Anchor> set = new HashMap<>();
        for (String assignment : anchors) {
            String id = assignment.substring(0, assignment.indexOf('='));
            boolean known = id.equals(Schedule.ENROLLMENT)
                    || schedule.anchors().stream()
                            .anyMatch(anchor -> anchor.id().equals(id))
                    || schedule.bursts().stream()
                            .anyMatch(burst -> burst.anchors().contains(id))
                    || schedule.completedBy(id).isPresent();
            if (!known) {
                throw Refusal.invalid("--anchor", "The schedule has no anchor \"" + id + "\".");
            }
            Instant at = Instants.parse("--anchor", assignment.substring(id.length() + 1), zone);
            if (set.put(id, new Anchor(at, zone)) != null) {
                throw Refusal.invalid("--anchor", "The anchor \"" + id + "\" is given twice.");
            }
        }
        return set;
    }

    private static void table(Preview preview, ZoneId zone, PrintWriter out) {
        int codes = preview.windows().stream()
                .mapToInt(row -> row.eventCode().length())
                .reduce(5, Math::max);
        int anchors = preview.windows().stream()
                .mapToInt(row -> row.anchor().length())
                .reduce(6, Math::max);
        String line = "%-" + codes + "s  %-" + anchors + "s  %-12s  %-20s  %-20s  %s%n";
        out.printf(line, "Visit", "Anchor", "Days", "Opens", "Closes", "State");
        for (Preview.Row row : preview.windows()) {
            out.printf(
                    line,
                    row.eventCode(),
                    row.anchor(),
                    row.startDay() == row.endDay() ? row.startDay() : row.startDay() + " to " + row.endDay(),
                    row.opensAt() == null ? "-" : LOCAL.format(row.opensAt().atZone(zone)),
                    row.closesAt() == null ? "-" : LOCAL.format(row.closesAt().atZone(zone)),
                    Words.of(row.state()) + (row.conditional() ? " (conditional)" : ""));
        }
        out.println();
        out.println("Times are in " + zone + ". "
                + (preview.adherencePercent() == null
                        ? "Nothing has been offered yet."
                        : "Adherence: " + preview.adherencePercent() + "%. Noncompliance: "
                                + preview.noncompliancePercent() + "%."));
        preview.warnings().forEach(warning -> out.println("warning: " + warning.describe()));
    }
}
