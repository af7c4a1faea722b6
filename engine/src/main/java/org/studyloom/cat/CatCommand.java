package org.studyloom.cat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionFile;
import org.studyloom.decision.DecisionTable;
import org.studyloom.platform.CommandOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code studyloom cat}. */
@Command(
        name = "cat",
        description = "Work with adaptive tests.",
        mixinStandardHelpOptions = true,
        subcommands = {CatCommand.Replay.class, CatCommand.Simulate.class})
public final class CatCommand {

    /** The options that say which test is meant. */
    static final class Design {
        @Option(
                names = "--bank",
                required = true,
                paramLabel = "FILE",
                description = "The item bank: CSV, XLSX or JSON.")
        private Path bankFile;

        @Option(
                names = "--rule",
                defaultValue = StoppingRules.DEFAULT,
                paramLabel = "FILE",
                description = "A DMN stopping rule, or a built-in one's id. By default: 4 to 12 items, SE at most 0.3.")
        private String rule;

        @Option(names = "--higher-is-better", description = "The last option is the healthiest, not the first.")
        private boolean higherIsBetter;

        @Option(names = "--balance", description = "Give each content area an equal share.")
        private boolean balance;

        ItemBank bank() {
            var about = new BankFile.About(
                    String.valueOf(bankFile.getFileName()), "bank", null, null, higherIsBetter ? true : null);
            return BankFile.read(CommandOutput.read(bankFile, BankFile.MAX_MEGABYTES), about)
                    .bank();
        }

        CatSettings settings(ItemBank bank) {
            return balance ? CatSettings.DEFAULT.balancedOver(bank) : CatSettings.DEFAULT;
        }

        DecisionTable rule() {
            return StoppingRules.builtIn(rule)
                    .orElseGet(() -> StoppingRules.require(
                            DecisionFile.read(CommandOutput.read(Path.of(rule), DecisionFile.MAX_MEGABYTES))
                                    .top()));
        }
    }

    @Command(
            name = "replay",
            description = "Run an adaptive test on recorded responses.",
            mixinStandardHelpOptions = true)
    static final class Replay implements Callable<Integer> {
        @Mixin
        private Design design;

        @Option(
                names = "--responses",
                required = true,
                paramLabel = "FILE",
                description =
                        "A column per item and a row per respondent, with categories from 0. Empty means skipped.")
        private Path responses;

        @Mixin
        private CommandOutput output;

        /** The estimates are null for someone who answered nothing. */
        private record Run(
                int row,
                List<TraceStep> steps,
                @Nullable String stopReason,
                @Nullable Double theta,
                @Nullable Double se,
                @Nullable Double tScore) {
            static Run of(int row, List<TraceStep> steps, ItemBank bank) {
                TraceStep last = steps.get(steps.size() - 1);
                return last.itemsGiven() == 0
                        ? new Run(row, steps, last.stopReason(), null, null, null)
                        : new Run(
                                row,
                                steps,
                                last.stopReason(),
                                last.theta(),
                                last.se(),
                                bank.scale().of(last.theta()));
            }

            String describe() {
                return theta == null
                        ? "row " + row + ": no answers"
                        : String.format(
                                Locale.ROOT,
                                "row %d: theta %.3f, SE %.3f, T %.1f, stopped by %s after %s",
                                row,
                                theta,
                                se,
                                tScore,
                                stopReason,
                                steps.stream().map(TraceStep::item).collect(Collectors.joining(" ")));
            }
        }

        private record Runs(List<Run> runs) {}

        @Override
        public Integer call() {
            return output.run(() -> {
                ItemBank bank = design.bank();
                DecisionTable rule = design.rule();
                List<Run> runs =
                        ResponseFile.read(CommandOutput.read(responses, ResponseFile.MAX_MEGABYTES), bank).stream()
                                .map(respondent -> Run.of(
                                        respondent.row(),
                                        new AdaptiveTest(bank, design.settings(bank), rule)
                                                .run(item ->
                                                        respondent.categories().get(item.id())),
                                        bank))
                                .toList();
                output.print(new Runs(runs), out -> runs.forEach(run -> out.println(run.describe())));
                return 0;
            });
        }
    }

    @Command(
            name = "simulate",
            description = "Try a stopping rule on simulated respondents.",
            mixinStandardHelpOptions = true)
    static final class Simulate implements Callable<Integer> {
        @Mixin
        private Design design;

        @Option(names = "--respondents", defaultValue = "500", paramLabel = "N", description = "500 unless given.")
        private int respondents;

        @Option(names = "--seed", defaultValue = "1", paramLabel = "S", description = "1 unless given.")
        private long seed;

        @Mixin
        private CommandOutput output;

        @Override
        public Integer call() {
            return output.run(() -> {
                ItemBank bank = design.bank();
                Simulation result = Simulation.of(bank, design.settings(bank), design.rule(), respondents, seed);
                output.print(
                        result,
                        out -> out.println(String.format(
                                Locale.ROOT,
                                "Mean length %.1f, mean SE %.3f, correlation with the true trait %.3f, stopped by %s",
                                result.meanLength(),
                                result.meanSe(),
                                result.correlation(),
                                result.stopReasons())));
                return 0;
            });
        }
    }
}
