package org.studyloom.bench;

import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.studyloom.audit.Sealer;
import org.studyloom.session.SessionEvent;

/**
 * The {@code ingest} case. Trials enter the audit trail with their session's ending, so it times whole sessions: the
 * start, the batches, and the ending, which scores them and completes the window. Rounds of that alternate with rounds
 * of the baseline, so that both meet the same table and the same machine.
 */
final class Ingest {
    private static final double TARGET = 0.5;
    private static final int BATCHES = 10;
    private static final int SESSIONS = 40;
    private static final String INSTALLATION = "ingest";

    private final Cohort cohort;
    private final Node node;
    private final BlockingQueue<Connection> connections;

    /**
     * @param batchesAlone trials a second between the starts and the endings
     * @param compilingMs how long the JVM's compilers worked during the timed rounds, which shows how warm it was
     */
    record Details(
            long trials,
            int trialsPerBatch,
            int trialsPerSession,
            int clients,
            double batchesAlone,
            double batchesAloneRatio,
            CpuMs cpuMs,
            long compilingMs) {}

    record CpuMs(double start, double batch, double ending, double baselineBatch) {}

    private record Round(Cost starts, Cost batches, Cost endings, Cost baseline) {
        static final Round NONE = new Round(Cost.NONE, Cost.NONE, Cost.NONE, Cost.NONE);

        Round plus(Round other) {
            return new Round(
                    starts.plus(other.starts),
                    batches.plus(other.batches),
                    endings.plus(other.endings),
                    baseline.plus(other.baseline));
        }
    }

    /** @param twin a second session of the same participant, which the baseline's rows belong to */
    private record Delivery(Device device, Device twin, List<List<SessionEvent>> batches, List<byte[]> bodies) {}

    private Ingest(Cohort cohort, BlockingQueue<Connection> connections) {
        this.cohort = cohort;
        this.node = cohort.node();
        this.connections = connections;
    }

    static Comparison<Details> measure(Rig rig, int warmUp, int rounds) {
        rig.say("Uploading sessions");
        BlockingQueue<Connection> connections = new ArrayBlockingQueue<>(Threads.COUNT);
        try (Node node = rig.start(INSTALLATION, Protocol.MORNING, Map.of())) {
            try {
                while (connections.remainingCapacity() > 0) {
                    connections.add(rig.connect(INSTALLATION));
                }
                return new Ingest(new Cohort(node, Protocol.USUAL.withInstruments(BATCHES)), connections)
                        .run(warmUp, rounds);
            } finally {
                for (Connection connection : connections) {
                    connection.close();
                }
            }
        } catch (SQLException e) {
            throw Checks.failed("the baseline has no connection: " + e.getMessage());
        }
    }

    private Comparison<Details> run(int warmUp, int rounds) {
        cohort.enrolUpTo((warmUp + rounds) * SESSIONS);
        // The baseline runs little code, so one round warms it up.
        round(0);
        for (int number = 1; number < warmUp; number++) {
            upload(prepareRound(number * SESSIONS), Cost.NONE);
        }
        node.vacuum();
        Round sum = Round.NONE;
        long compiled = compilingMs();
        for (int number = warmUp; number < warmUp + rounds; number++) {
            sum = sum.plus(round(number * SESSIONS));
        }
        compiled = compilingMs() - compiled;
        check((long) (warmUp + rounds) * SESSIONS, (rounds + 1L) * SESSIONS);

        long sessions = (long) rounds * SESSIONS;
        long batches = sessions * BATCHES;
        long trials = batches * Device.BATCH;
        double ours = Comparison.perSecond(
                trials, sum.starts().plus(sum.batches()).plus(sum.endings()).nanos());
        double alone = Comparison.perSecond(trials, sum.batches().nanos());
        double baseline = Comparison.perSecond(trials, sum.baseline().nanos());
        Details details = new Details(
                trials,
                Device.BATCH,
                Device.BATCH * BATCHES,
                Threads.COUNT,
                Comparison.rounded(alone),
                Comparison.rounded(alone / baseline),
                new CpuMs(
                        sum.starts().cpuMsEach(sessions),
                        sum.batches().cpuMsEach(batches),
                        sum.endings().cpuMsEach(sessions),
                        sum.baseline().cpuMsEach(batches)),
                compiled);
        return Comparison.atLeast(TARGET, ours, baseline, "trials/s", details);
    }

    private Round round(int firstParticipant) {
        List<Delivery> all = prepareRound(firstParticipant);
        each(all, delivery -> delivery.twin().start());
        node.settle();
        return upload(all, Cost.of(() -> each(all, this::insertPlainly)));
    }

    private Round upload(List<Delivery> all, Cost baseline) {
        Cost starts = Cost.of(() -> each(all, delivery -> delivery.device().start()));
        Cost batches = Cost.of(() -> each(all, delivery -> delivery.bodies().forEach(delivery.device()::send)));
        Cost endings = Cost.of(() -> {
            each(all, delivery -> delivery.device().complete());
            node.bean(Sealer.class).seal();
        });
        return new Round(starts, batches, endings, baseline);
    }

    private List<Delivery> prepareRound(int firstParticipant) {
        return IntStream.range(firstParticipant, firstParticipant + SESSIONS)
                .parallel()
                .mapToObj(this::prepare)
                .toList();
    }

    /** A batch is one instrument's trials, with the event that ends it. */
    private Delivery prepare(int participant) {
        Device device = new Device(cohort, participant);
        List<SessionEvent> events = device.events();
        List<List<SessionEvent>> batches = new ArrayList<>();
        for (int from = 0; from < events.size(); from += Device.BATCH + 1) {
            batches.add(events.subList(from, from + Device.BATCH + 1));
        }
        return new Delivery(
                device,
                new Device(cohort, participant),
                batches,
                batches.stream().map(Device::body).toList());
    }

    /** One prepared statement, and one commit for each batch. */
    private void insertPlainly(Delivery delivery) {
        UUID session = delivery.twin().sessionId();
        Connection connection = connections.remove();
        try (PreparedStatement insert =
                connection.prepareStatement("insert into session_event values (?, ?, ?, ?, ?, ?, ?, ?::json)")) {
            connection.setAutoCommit(false);
            for (List<SessionEvent> batch : delivery.batches()) {
                OffsetDateTime now = node.clock().instant().atOffset(ZoneOffset.UTC);
                for (SessionEvent event : batch) {
                    insert.setObject(1, session);
                    insert.setInt(2, event.part());
                    insert.setInt(3, event.index());
                    insert.setString(4, event.type());
                    insert.setString(5, event.step());
                    insert.setObject(6, event.at().atOffset(ZoneOffset.UTC));
                    insert.setObject(7, now);
                    insert.setString(8, event.data());
                    insert.addBatch();
                }
                insert.executeBatch();
                connection.commit();
            }
        } catch (SQLException e) {
            throw Checks.failed("the baseline's insert was refused: " + e.getMessage());
        } finally {
            connections.add(connection);
        }
    }

    private void check(long sessions, long twins) {
        node.settle();
        int trials = BATCHES * Device.BATCH;
        String stored = "session_event e join session s on s.id = e.session_id where e.type = 'trial' and ";
        Checks.expect("uploaded trials", sessions * trials, node.count(stored + "s.counts"));
        Checks.expect("trials of the baseline", twins * trials, node.count(stored + "not s.counts"));
        Checks.expect("sessions that replay cleanly", sessions, node.count("session where counts and flags = '{}'"));
        Checks.expect("completed windows", sessions, node.count("visit_window where state = 'completed'"));
        Checks.expect(
                "sealed endings",
                sessions,
                node.count("audit_seal join audit_entry on id = entry_id where action = 'session.completed'"));
    }

    private static long compilingMs() {
        return ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
    }

    private static void each(List<Delivery> all, Consumer<Delivery> work) {
        Threads.forEach(0, all.size(), number -> work.accept(all.get(number)));
    }
}
