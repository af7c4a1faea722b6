package org.studyloom.schedule.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.studyloom.decision.DecisionFile;
import org.studyloom.decision.DecisionTable;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.files.DecisionFit;
import org.studyloom.schedule.files.ScheduleFile;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A picocli mixin for a schedule on disk, and the DMN files that its gateways use. */
public final class LocalFiles {
    @Parameters(paramLabel = "FILE", description = "A .bpmn schedule or a JSON template.")
    private Path file;

    @Option(
            names = "--decisions",
            paramLabel = "PATH",
            description = "A DMN file, or a folder of them. May be repeated. Default: the schedule's folder.")
    private List<Path> places = new ArrayList<>();

    /** @param decisions those that were found, by id */
    record Checked(Schedule schedule, Map<String, DecisionTable> decisions, List<Finding> warnings) {}

    /** A decision, and the content of the DMN file that holds it. */
    public record Found(DecisionTable table, byte[] dmn) {}

    public byte[] content() {
        return CommandOutput.read(file, ScheduleFile.MAX_MEGABYTES);
    }

    Checked read() {
        ScheduleFile read = ScheduleFile.read(content());
        List<Finding> errors = new ArrayList<>();
        List<Finding> warnings = new ArrayList<>(read.warnings());
        Map<String, DecisionTable> decisions = new HashMap<>();
        find(read.decisions(), warnings).forEach((id, found) -> decisions.put(id, found.table()));
        for (Step.Decide task : read.schedule().stepsOf(Step.Decide.class)) {
            DecisionTable table = decisions.get(task.decision());
            if (table == null) {
                warnings.add(read.about(task.id(), missing(task.decision())));
            } else {
                DecisionFit fit = DecisionFit.of(read, task, table);
                errors.addAll(fit.errors());
                warnings.addAll(fit.warnings());
            }
        }
        if (!errors.isEmpty()) {
            throw Refusal.invalid(errors);
        }
        return new Checked(read.schedule(), decisions, warnings);
    }

    static String missing(String decision) {
        return "The decision \"%s\" was not found. Put its DMN file beside the schedule, or name it with --decisions."
                .formatted(decision);
    }

    /** Those of the wanted decisions that are at hand, by id. If any is not, the unreadable files join the warnings. */
    public Map<String, Found> find(List<String> wanted, List<Finding> warnings) {
        if (wanted.isEmpty()) {
            return Map.of();
        }
        Map<String, Found> found = new HashMap<>();
        List<Finding> unreadable = new ArrayList<>();
        Path beside = Objects.requireNonNull(file.toAbsolutePath().getParent());
        for (Path dmn : (places.isEmpty() ? List.of(beside) : places)
                .stream().flatMap(LocalFiles::dmnFiles).toList()) {
            for (Found each : tables(dmn, unreadable)) {
                DecisionTable table = each.table();
                Found other = wanted.contains(table.id()) ? found.putIfAbsent(table.id(), each) : null;
                if (other != null && !other.table().sha256().equals(table.sha256())) {
                    throw Refusal.invalid(
                            dmn.toString(),
                            "Two files define \"" + table.id() + "\" differently. Pick one with --decisions.");
                }
            }
        }
        if (found.size() < wanted.size()) {
            warnings.addAll(unreadable);
        }
        return found;
    }

    /** A faulty file that merely lies in the folder may have nothing to do with this schedule. */
    private List<Found> tables(Path dmn, List<Finding> unreadable) {
        try {
            byte[] content = CommandOutput.read(dmn, DecisionFile.MAX_MEGABYTES);
            return DecisionFile.read(content).tables().stream()
                    .map(table -> new Found(table, content))
                    .toList();
        } catch (Refusal refusal) {
            if (places.contains(dmn)) {
                throw refusal;
            }
            unreadable.add(Finding.atPath(dmn.toString(), refusal.getMessage()));
            return List.of();
        }
    }

    private static Stream<Path> dmnFiles(Path place) {
        if (!Files.isDirectory(place)) {
            return Stream.of(place);
        }
        try (Stream<Path> files = Files.list(place)) {
            return files
                    .filter(path -> path.toString().toLowerCase(Locale.ROOT).endsWith(".dmn"))
                    .sorted()
                    .toList()
                    .stream();
        } catch (IOException unlisted) {
            throw Refusal.invalid(place.toString(), "The folder cannot be read.");
        }
    }
}
