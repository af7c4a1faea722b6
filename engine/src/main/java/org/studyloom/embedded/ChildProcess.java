package org.studyloom.embedded;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.studyloom.platform.Refusal;

/** A program that the engine runs beside itself, with its output in a log file. */
final class ChildProcess implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ChildProcess.class);
    private static final Duration START_LIMIT = Duration.ofMinutes(3);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(20);
    private static final Duration FIRST_RESTART = Duration.ofSeconds(1);
    private static final Duration LAST_RESTART = Duration.ofMinutes(5);
    private static final Duration POLL = Duration.ofMillis(100);

    private final String name;
    private final String stopSignal;
    private final Path log;
    private final ProcessBuilder builder;
    private volatile Process process;
    private volatile boolean closing;

    ChildProcess(String name, List<String> command, Path folder, Path log, String stopSignal) {
        this.name = name;
        this.stopSignal = stopSignal;
        this.log = log;
        builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        // The engine's environment may hold passwords, and options meant for its own JVM.
        builder.environment().keySet().retainAll(List.of("PATH", "LANG", "LC_ALL", "LC_CTYPE"));
        process = spawn();
    }

    /**
     * Stops what an engine that was killed left running. The caller holds the data folder, so a process is such an
     * orphan if it has this argument, which names a place in that folder, followed by a further option.
     */
    static void stopOrphans(String argument, String stopSignal) {
        ProcessHandle.allProcesses()
                .filter(process -> hasArgument(process, argument))
                .forEach(orphan -> stop(orphan, stopSignal, () -> !hasArgument(orphan, argument)));
    }

    /** Waits until the program answers. From then on it is started again if it dies. */
    void awaitReady(BooleanSupplier ready) {
        boolean settled = await(() -> !process.isAlive() || ready.getAsBoolean(), START_LIMIT);
        if (!settled || !process.isAlive()) {
            throw failure(settled ? "stopped while starting" : "did not start in time");
        }
        restartOnExit(FIRST_RESTART);
    }

    void awaitSuccess() {
        if (!await(() -> !process.isAlive(), START_LIMIT) || process.exitValue() != 0) {
            throw failure("failed");
        }
    }

    @Override
    public synchronized void close() {
        closing = true;
        if (process.isAlive()) {
            stop(process.toHandle(), stopSignal, () -> !process.isAlive());
        }
    }

    /** The pause doubles while the program keeps dying soon after its start. */
    private void restartOnExit(Duration pause) {
        long started = System.nanoTime();
        process.onExit().thenRun(() -> {
            if (!closing) {
                Duration wait = System.nanoTime() - started > LAST_RESTART.toNanos() ? FIRST_RESTART : pause;
                LOG.error(
                        "{} has stopped, and starts again in {} s. The cause may be in {}",
                        name,
                        wait.toSeconds(),
                        log);
                CompletableFuture.delayedExecutor(wait.toSeconds(), TimeUnit.SECONDS)
                        .execute(() -> restart(Collections.min(List.of(wait.multipliedBy(2), LAST_RESTART))));
            }
        });
    }

    private synchronized void restart(Duration nextPause) {
        if (closing) {
            return;
        }
        try {
            process = spawn();
        } catch (CompletionException e) {
            LOG.error("{} could not be started: {}", name, e.getMessage());
        }
        restartOnExit(nextPause);
    }

    /** The kernel ties the child to the thread that started it, so that thread must live as long as the child. */
    private Process spawn() {
        CompletableFuture<Process> started = new CompletableFuture<>();
        Thread parent = new Thread(
                () -> {
                    try {
                        Process child = builder.start();
                        started.complete(child);
                        child.onExit().join();
                    } catch (IOException e) {
                        started.completeExceptionally(CannotStart.because(name + " cannot run: " + e.getMessage()));
                    }
                },
                name);
        parent.setDaemon(true);
        parent.start();
        return started.join();
    }

    private Refusal failure(String what) {
        String last;
        try {
            last = new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.matches("(?i)\\S.*(fatal|panic|error|exception|could not).*"))
                    .reduce((earlier, later) -> later)
                    .map(line -> " (" + line.strip() + ")")
                    .orElse("");
        } catch (IOException unreadable) {
            last = "";
        }
        return CannotStart.because(name + " " + what + last + ". Its log is " + log + ".");
    }

    /** A process that has ended but is not yet reaped has no arguments, although it counts as alive. */
    private static boolean hasArgument(ProcessHandle process, String argument) {
        Optional<String> line = process.info().commandLine();
        return line.isPresent() && line.get().contains(" " + argument + " -");
    }

    private static void stop(ProcessHandle process, String signal, BooleanSupplier gone) {
        Confinement.succeeds(List.of("sh", "-c", "kill -" + signal + " " + process.pid()));
        if (!await(gone, STOP_LIMIT)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            await(gone, STOP_LIMIT);
        }
    }

    private static boolean await(BooleanSupplier condition, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        return true;
    }
}
