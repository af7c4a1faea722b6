package org.studyloom.rehearsal;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/** Starts a JVM that plays scripts, one after another. Closing it leaves nothing running and nothing on disk. */
final class RehearsalJvm implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RehearsalJvm.class);
    private static final long STOP_WAIT_S = 30;

    private static final List<String> OPTIONS = List.of(
            "-Xms256m",
            "-Xmx512m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:+DisplayVMOutputToStderr",
            "-Duser.timezone=UTC",
            "-Duser.language=en",
            "-Duser.country=",
            "-Dfile.encoding=UTF-8");

    private final Path folder;
    private final Process process;
    private final BufferedReader signals;

    RehearsalJvm() {
        try {
            folder = Files.createTempDirectory("studyloom-rehearsal-");
        } catch (IOException e) {
            throw failed("No temporary folder could be made: " + e.getMessage());
        }
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(OPTIONS);
        command.addAll(List.of(
                "-cp", System.getProperty("java.class.path"), RehearsalMain.class.getName(), folder.toString()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        // The environment may name the real database and mail server.
        builder.environment().keySet().retainAll(List.of("PATH", "LANG", "LC_ALL", "LC_CTYPE"));
        try {
            process = builder.start();
        } catch (IOException e) {
            delete(folder);
            throw failed("Java could not be started: " + e.getMessage());
        }
        signals = process.inputReader(StandardCharsets.UTF_8);
    }

    /**
     * Waits for the report. If another thread closes this meanwhile, it ends with a refusal.
     *
     * @param progress is told how many participants are through, from 0 once the engine is up
     */
    Report play(Script script, IntConsumer progress) {
        try {
            process.getOutputStream().write((Json.write(script) + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
            for (String line = signals.readLine(); line != null; line = signals.readLine()) {
                Signal signal = Json.read(line, Signal.class);
                if (signal.report() != null) {
                    return signal.report();
                }
                if (signal.done() == null) {
                    throw failed(String.valueOf(signal.failure()));
                }
                progress.accept(signal.done());
            }
        } catch (IOException gone) {
            LOG.debug("The rehearsal's JVM has gone", gone);
        }
        throw failed("Its process was stopped, or ran out of memory.");
    }

    @Override
    public synchronized void close() {
        List<ProcessHandle> family = process.descendants().toList();
        process.toHandle().destroy();
        try {
            if (!process.waitFor(STOP_WAIT_S, TimeUnit.SECONDS)) {
                family.forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly().waitFor();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        delete(folder);
    }

    Path folder() {
        return folder;
    }

    static void delete(Path folder) {
        try {
            FileSystemUtils.deleteRecursively(folder);
        } catch (IOException e) {
            LOG.warn("The rehearsal's folder {} could not be deleted: {}", folder, e.toString());
        }
    }

    private static Refusal failed(String cause) {
        return Refusal.invalid(List.of(Finding.of("The rehearsal could not finish. " + cause)));
    }
}
