package org.studyloom.schedule.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Finding;
import org.studyloom.schedule.files.ScheduleFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "draw", description = "Print a JSON template as a laid-out BPMN diagram.")
final class DrawCommand implements Callable<Integer> {
    @Parameters(paramLabel = "TEMPLATE", description = "A JSON template, or a diagram to lay out afresh.")
    private Path file;

    @Mixin
    private CommandOutput output;

    @Spec
    private CommandSpec command;

    private record Drawn(String bpmn, List<Finding> errors, List<Finding> warnings) {}

    @Override
    public Integer call() {
        return output.run(() -> {
            ScheduleFile template = ScheduleFile.read(CommandOutput.read(file, ScheduleFile.MAX_MEGABYTES));
            String diagram = template.draw();
            output.print(new Drawn(diagram, List.of(), template.warnings()), out -> {
                template.warnings()
                        .forEach(warning -> command.commandLine().getErr().println("warning: " + warning.describe()));
                out.print(diagram);
            });
            return 0;
        });
    }
}
