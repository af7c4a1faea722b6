package org.studyloom.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;
import org.studyloom.embedded.Ports;

/** Every process of a run, and the time that the nodes share. Their logs stay in {@code target/faults}. */
final class Cluster implements AutoCloseable {
    static final Instant START = Instant.parse("2027-01-04T09:00:00Z");
    static final Duration LOCK_TIME = Duration.ofSeconds(8);

    final List<Node> nodes = new ArrayList<>();
    final Outside outside = new Outside();
    final Stores stores;

    private final Path scratch = Files.createTempDirectory("studyloom-faults-").toRealPath();
    private final Path logs = Files.createDirectories(Path.of("target/faults"));
    private final AtomicInteger turn = new AtomicInteger();
    private volatile Duration shift = Duration.between(Instant.now(), START);
    private volatile @Nullable Node favoured;

    /** One node runs its own stores. Several share external ones, and a folder of keys that is still empty. */
    Cluster(String... names) throws IOException {
        for (String name : names) {
            nodes.add(newNode(name));
        }
        if (names.length == 1) {
            stores = new Stores.Embedded(nodes.get(0));
        } else {
            Path keys = Files.createDirectory(scratch.resolve("keys"));
            for (Node node : nodes) {
                Files.createSymbolicLink(node.folder.resolve("keys"), keys);
            }
            stores = new Stores.External(scratch.resolve("stores"));
        }
    }

    Node newNode(String name) throws IOException {
        return new Node(name, scratch, logs);
    }

    /** Starts all that are not running, at the same moment. */
    void startNodes() throws IOException {
        List<Node> stopped = nodes.stream().filter(node -> !node.isAlive()).toList();
        for (Node node : stopped) {
            start(node);
        }
        for (Node node : stopped) {
            node.awaitReady();
        }
    }

    void start(Node node) throws IOException {
        Map<String, Object> settings = new HashMap<>(stores.settings(node.name));
        settings.put("studyloom.base-url", nodes.get(0).url("").toString());
        settings.put("studyloom.lock-time", LOCK_TIME.toSeconds() + "s");
        settings.put("studyloom.log-format", "diagnostic");
        settings.put("spring.mail.host", Ports.LOOPBACK);
        settings.put("spring.mail.port", outside.mailPort);
        settings.put("spring.mail.properties.mail.smtp.localhost", node.name);
        // So that a small cohort is more than one node takes at a time.
        settings.put("camunda.bpm.job-execution.max-jobs-per-acquisition", 3);
        settings.put("camunda.bpm.job-execution.queue-capacity", 3);
        node.start(settings, shift);
    }

    List<Node> alive() {
        return nodes.stream().filter(Node::isAlive).toList();
    }

    /** The load balancer: each living node in turn, unless one is favoured. */
    Node next() {
        Node chosen = favoured;
        List<Node> candidates = alive();
        if (chosen != null && chosen.isAlive()) {
            return chosen;
        }
        return candidates.isEmpty() ? nodes.get(0) : candidates.get(turn.getAndIncrement() % candidates.size());
    }

    void favour(@Nullable Node node) {
        favoured = node;
    }

    Instant now() {
        return Instant.now().plus(shift);
    }

    Duration shift() {
        return shift;
    }

    /** The clocks tick on from there. A jump makes every lock lapse, so nothing may be in hand. */
    void jumpTo(Instant instant) throws IOException {
        shift = Duration.between(Instant.now(), instant);
        for (Node node : alive()) {
            node.shiftClock(shift);
        }
    }

    @Override
    public void close() throws IOException, SQLException, InterruptedException {
        outside.close();
        stores.disconnect();
        for (Node node : nodes) {
            node.close();
        }
        stores.close();
        FileSystemUtils.deleteRecursively(scratch);
    }
}
