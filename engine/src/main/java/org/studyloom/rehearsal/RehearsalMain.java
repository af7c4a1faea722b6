package org.studyloom.rehearsal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.studyloom.embedded.Services;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/**
 * A rehearsal's JVM. It reads one {@link Script} a line, and answers with {@link Signal}s. When its input ends, as it
 * also does if its parent is killed, it stops the database, deletes its folder and exits.
 */
final class RehearsalMain {
    private static final Logger LOG = LoggerFactory.getLogger(RehearsalMain.class);

    private final Path folder;
    private final PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    private final Services services = new Services();
    private final BlockingQueue<String> scripts = new LinkedBlockingQueue<>();
    private volatile boolean ending;

    private RehearsalMain(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] arguments) throws IOException {
        new RehearsalMain(Path.of(arguments[0])).run();
    }

    private void run() throws IOException {
        System.setOut(System.err);
        Runtime.getRuntime().addShutdownHook(new Thread(this::clearUp, "Clearing up"));
        new Thread(this::playAll, "Rehearsing").start();
        try (var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
            in.lines().forEach(scripts::add);
        } finally {
            System.exit(0);
        }
    }

    private void playAll() {
        try {
            Theatre theatre = new Theatre(folder, services);
            while (true) {
                Script script = Json.read(scripts.take(), Script.class);
                send(new Signal(null, theatre.play(script, done -> send(new Signal(done, null, null))), null));
            }
        } catch (Throwable failure) {
            if (!ending) {
                Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
                if (!(cause instanceof Refusal)) {
                    LOG.error("The rehearsal failed", failure);
                }
                String message = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
                send(new Signal(null, null, message.lines().findFirst().orElse("")));
            }
        }
    }

    private void send(Signal signal) {
        out.println(Json.write(signal));
    }

    private void clearUp() {
        ending = true;
        // Work that is cut off would fill the log with failures that mean nothing.
        System.err.close();
        services.close();
        RehearsalJvm.delete(folder);
    }
}
