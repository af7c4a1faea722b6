package org.studyloom.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.studyloom.bench.BenchCommand;
import org.studyloom.cat.CatCommand;
import org.studyloom.decision.DecisionCommand;
import org.studyloom.indexing.DashboardsCommand;
import org.studyloom.participant.ParticipantsCommand;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.redcap.mapping.RedcapCommand;
import org.studyloom.rehearsal.SimulateCommand;
import org.studyloom.schedule.commands.ScheduleCommand;
import org.studyloom.survey.SurveyCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code studyloom} command. */
@Command(
        name = "studyloom",
        description = "Runs longitudinal clinical and cognitive studies.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:Done", "1:Input refused or check failed", "2:Wrong usage"},
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            ScheduleCommand.class,
            SurveyCommand.class,
            DecisionCommand.class,
            CatCommand.class,
            ParticipantsCommand.class,
            AuditCommand.class,
            ReindexCommand.class,
            DashboardsCommand.class,
            RedcapCommand.class,
            BenchCommand.class,
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(commandLine().setOut(out).setErr(err).execute(arguments));
    }

    static CommandLine commandLine() {
        CommandLine main = new CommandLine(new Main());
        // Rehearsal builds on the whole engine, so the schedule package cannot list it.
        Objects.requireNonNull(main.getSubcommands().get("schedule")).addSubcommand(new SimulateCommand());
        return main.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(Main::wrongUsage);
    }

    private static int wrongUsage(ParameterException failure, String[] arguments) {
        CommandLine command = failure.getCommandLine();
        if (List.of(arguments).contains("--json")) {
            command.getOut()
                    .println(Json.write(Map.of("errors", List.of(Finding.of(String.valueOf(failure.getMessage()))))));
        }
        command.getErr().println("error: " + failure.getMessage());
        if (!UnmatchedArgumentException.printSuggestions(failure, command.getErr())) {
            command.usage(command.getErr());
        }
        return CommandLine.ExitCode.USAGE;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"Studyloom " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
