package org.studyloom.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.cli.Main;
import org.studyloom.embedded.Ports;
import org.studyloom.platform.Json;

/** One {@code studyloom serve} in a JVM of its own, run from the classes under test. It keeps its port and folder. */
final class Node implements AutoCloseable {
    final String name;
    final Path folder;

    private final int port = Ports.free();
    private final Path out;
    private final Path log;
    private volatile @Nullable Process process;

    Node(String name, Path scratch, Path logs) throws IOException {
        this.name = name;
        folder = Files.createDirectories(scratch.resolve(name));
        out = scratch.resolve(name + ".out");
        log = Files.writeString(logs.resolve(name + ".log"), "");
    }

    /** Returns at once. JSON is YAML too. */
    void start(Map<String, Object> settings, Duration shift) throws IOException {
        Files.writeString(folder.resolve("studyloom.yml"), Json.write(settings));
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("-XX:"))
                .forEach(command::add);
        command.addAll(List.of("-Xmx512m", "-Duser.timezone=UTC", "-Djava.awt.headless=true"));
        command.add("-Dspring.main.sources=" + FollowedClock.class.getName());
        command.add("-D" + FollowedClock.FIRST_SHIFT + "=" + shift);
        command.addAll(List.of("-cp", classPath(), Main.class.getName()));
        command.addAll(List.of("serve", "--json", "--port", "" + port, "--data", folder.toString()));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(ProcessBuilder.Redirect.appendTo(log.toFile()));
        // The environment may name a real database or mail server.
        builder.environment().keySet().retainAll(List.of("PATH", "LANG", "LC_ALL"));
        process = builder.start();
    }

    /** What it prints once it is ready, or has refused to start. */
    JsonNode announcement() throws IOException {
        Patience.until(name + " has started", () -> Files.readString(out).contains("\n}") || !isAlive());
        assertThat(out).as(log()).content().contains("\n}");
        String printed = Files.readString(out);
        return Json.read(printed.substring(0, printed.indexOf("\n}") + 2), JsonNode.class);
    }

    void awaitReady() throws IOException {
        assertThat(announcement().has("url"))
                .as("%s%n%s", announcement(), log())
                .isTrue();
    }

    void shiftClock(Duration shift) throws IOException {
        process().getOutputStream().write((shift + "\n").getBytes(StandardCharsets.UTF_8));
        process().getOutputStream().flush();
        Patience.until(name + " has the time", () -> Files.readString(out).contains(FollowedClock.ANSWER + shift));
    }

    URI url(String path) {
        return URI.create("http://" + Ports.LOOPBACK + ":" + port + path);
    }

    boolean isAlive() {
        return process != null && process().isAlive();
    }

    boolean acceptsConnections() {
        try (Socket socket = new Socket(Ports.LOOPBACK, port)) {
            return socket.isConnected();
        } catch (IOException refused) {
            return false;
        }
    }

    ProcessHandle handle() {
        return process().toHandle();
    }

    /** SIGKILL. */
    void kill() {
        handle().destroyForcibly();
        process().onExit().join();
    }

    /** SIGTERM. It returns at once. */
    void terminate() {
        handle().destroy();
    }

    String log() throws IOException {
        return Files.readString(log);
    }

    @Override
    public void close() throws InterruptedException {
        if (isAlive()) {
            terminate();
            if (!process().waitFor(30, TimeUnit.SECONDS)) {
                kill();
            }
        }
    }

    private Process process() {
        return Objects.requireNonNull(process);
    }

    /** Without the tests' classes and settings, but for the clock. */
    private String classPath() throws IOException {
        Path added = folder.resolveSibling(name + "-classes");
        String clock = FollowedClock.class.getName().replace('.', '/') + ".class";
        try (InputStream bytes = Objects.requireNonNull(Node.class.getResourceAsStream("/" + clock))) {
            Files.createDirectories(added.resolve(clock).getParent());
            Files.copy(bytes, added.resolve(clock), StandardCopyOption.REPLACE_EXISTING);
        }
        return Stream.concat(
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .filter(entry -> !Files.exists(Path.of(entry, clock))
                                        && !Files.exists(Path.of(entry, "application-test.yml"))),
                        Stream.of(added.toString()))
                .collect(Collectors.joining(File.pathSeparator));
    }
}
