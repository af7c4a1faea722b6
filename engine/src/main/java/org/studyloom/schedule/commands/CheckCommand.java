package org.studyloom.schedule.commands;

import java.util.List;
import java.util.concurrent.Callable;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Finding;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.files.VisitSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Validate a .bpmn schedule or a JSON template.")
final class CheckCommand implements Callable<Integer> {
    @Mixin
    private LocalFiles files;

    @Mixin
    private CommandOutput output;

    private record Passed(List<Finding> errors, List<Finding> warnings) {}

    @Override
    public Integer call() {
        return output.run(() -> {
            LocalFiles.Checked checked = files.read();
            Schedule schedule = checked.schedule();
            int windows = VisitSummary.of(schedule).stream()
                    .mapToInt(VisitSummary::windows)
                    .sum();
            output.print(new Passed(List.of(), checked.warnings()), out -> {
                checked.warnings().forEach(warning -> out.println("warning: " + warning.describe()));
                out.println("\"" + schedule.name() + "\" is valid. Visits: "
                        + schedule.visits().size() + ". Windows: " + windows + ".");
            });
            return 0;
        });
    }
}
