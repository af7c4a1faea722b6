package org.studyloom.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.Callable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.FileSystemUtils;
import org.studyloom.embedded.Services;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code studyloom bench}. */
@Command(
        name = "bench",
        sortOptions = false,
        description = {
            "Measures uploads, timers, growth and footprint on this machine, each beside its baseline.",
            "It works on synthetic data in a temporary folder, ignores your settings, and takes about 20 minutes."
                    + " A missed target is reported; only work that was not done gives exit status 1."
        })
public final class BenchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(names = "--quick", description = "Use 500 participants in place of 10,000, and fewer repeats.")
    private boolean quick;

    @Option(
            names = "--only",
            paramLabel = "CASE",
            arity = "1..*",
            split = ",",
            description = "Run only these of ingest, timers, growth and footprint.")
    private Set<Run.Case> only = EnumSet.noneOf(Run.Case.class);

    @Mixin
    private CommandOutput output;

    private volatile boolean stopped;

    private record TemporaryFolder(Path path) implements AutoCloseable {
        @Override
        public void close() throws IOException {
            FileSystemUtils.deleteRecursively(path);
        }
    }

    @Override
    public Integer call() {
        return output.run(() -> {
            Report report = measure();
            output.print(report, report::print);
            return 0;
        });
    }

    private Report measure() {
        long start = System.nanoTime();
        PrintWriter progress = command.commandLine().getErr();
        try (Services services = new Services()) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(services), "Stopping"));
            Path folder = services.start(() -> new TemporaryFolder(Files.createTempDirectory("studyloom-bench-")))
                    .path();
            Set<Run.Case> cases = only.isEmpty() ? EnumSet.allOf(Run.Case.class) : only;
            return new Run(new Rig(folder, services, progress), cases, quick ? Sizes.QUICK : Sizes.FULL).report(start);
        } catch (RuntimeException failure) {
            if (stopped) {
                throw Checks.failed("it was stopped");
            }
            throw failure instanceof Refusal
                    ? failure
                    : Checks.failed(
                            NestedExceptionUtils.getMostSpecificCause(failure).toString());
        }
    }

    private void stop(Services services) {
        stopped = true;
        services.close();
    }
}
