package org.studyloom.rehearsal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.CommandOutput;
import org.studyloom.schedule.commands.LocalFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code studyloom schedule simulate}. */
@Command(
        name = "simulate",
        sortOptions = false,
        description = {
            "Rehearse a schedule: run a virtual cohort through it on the real engine, with a virtual clock.",
            "It sends nothing and keeps nothing. A deadlock or an unreachable step is run too, and gives exit status 1."
        })
public final class SimulateCommand implements Callable<Integer> {
    private static final String TIMING = "ID=DAYS[,SPREAD[,CHANCE]]";

    @Spec
    private CommandSpec command;

    @Option(names = "--participants", paramLabel = "N", description = "The size of the cohort (default: 50).")
    private @Nullable Integer participants;

    @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same report (default: 1).")
    private @Nullable String seed;

    @Option(
            names = "--completion",
            paramLabel = "P",
            description = "The chance, from 0 to 1, that an offered window is completed (default: 0.8).")
    private @Nullable Double completion;

    @Option(
            names = "--response-hours",
            paramLabel = "H",
            description = "Those who complete a window do so within these hours of its offer (default: 24).")
    private @Nullable Double responseHours;

    @Option(names = "--enrolment-weeks", paramLabel = "N", description = "How long enrolment takes (default: 4).")
    private @Nullable Integer enrolmentWeeks;

    @Option(names = "--staff-hours", paramLabel = "H", description = "About how long a task takes (default: 24).")
    private @Nullable Double staffHours;

    @Option(
            names = "--anchor",
            paramLabel = TIMING,
            description = "When a declared anchor happens, from when it is first needed (default: 7,3.5,1).")
    private Map<String, String> anchors = new LinkedHashMap<>();

    @Option(names = "--task", paramLabel = TIMING, description = "How long one of the schedule's staff tasks takes.")
    private Map<String, String> tasks = new LinkedHashMap<>();

    @Option(
            names = "--score",
            paramLabel = "[VISIT.]INSTRUMENT.SCORE=MEAN[,SD]",
            description = "A score's normal distribution (default: around the decision's cut-offs).")
    private Map<String, String> scores = new LinkedHashMap<>();

    @Option(
            names = "--arms",
            paramLabel = "ARM",
            split = ",",
            description = "The arms, which are filled in turn (default: those that the schedule names).")
    private List<String> arms = new ArrayList<>();

    @Mixin
    private LocalFiles files;

    @Mixin
    private CommandOutput output;

    @Override
    public Integer call() {
        Choices choices = choices();
        return output.run(() -> {
            Script script = Script.of(files.content(), files::find, arms, null, choices);
            Report report;
            try (RehearsalJvm jvm = new RehearsalJvm()) {
                report =
                        jvm.play(script, done -> show(done, script.assumptions().participants()));
            }
            output.print(report, out -> ReportText.print(report, out));
            return report.errors().isEmpty() ? 0 : 1;
        });
    }

    private Choices choices() {
        Map<String, Choices.ScoreChoice> distributions = new LinkedHashMap<>();
        scores.forEach((id, text) -> {
            List<@Nullable Double> numbers = numbers("--score", text, 2);
            distributions.put(id, new Choices.ScoreChoice(numbers.get(0), numbers.get(1)));
        });
        return new Choices(
                participants,
                seed,
                completion,
                enrolmentWeeks,
                responseHours,
                staffHours,
                timings("--anchor", anchors),
                timings("--task", tasks),
                distributions);
    }

    private Map<String, Choices.TimingChoice> timings(String option, Map<String, String> given) {
        Map<String, Choices.TimingChoice> timings = new LinkedHashMap<>();
        given.forEach((id, text) -> {
            List<@Nullable Double> numbers = numbers(option, text, 3);
            timings.put(id, new Choices.TimingChoice(numbers.get(0), numbers.get(1), numbers.get(2)));
        });
        return timings;
    }

    /** Those that are left out are null. */
    private List<@Nullable Double> numbers(String option, String text, int most) {
        String[] parts = text.split(",", most);
        List<@Nullable Double> numbers = new ArrayList<>();
        try {
            for (int i = 0; i < most; i++) {
                numbers.add(i >= parts.length || parts[i].isBlank() ? null : Double.valueOf(parts[i]));
            }
        } catch (NumberFormatException notANumber) {
            throw new ParameterException(
                    command.commandLine(),
                    option + " takes up to " + most + " numbers with commas between them, not \"" + text + "\".");
        }
        return numbers;
    }

    /** Only a person at a terminal wants to watch. */
    private void show(int done, int of) {
        if (System.console() != null) {
            PrintWriter err = command.commandLine().getErr();
            err.print("\r" + done + " of " + of + " participants are through" + (done == of ? ".\n\n" : ""));
            err.flush();
        }
    }
}
