package org.studyloom.bench;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.studyloom.workflow.TimeTravel;

/**
 * The {@code timers} case: every participant's check-in opens at one instant. Each side has its own copy of the same
 * database, and the whole server runs meanwhile: it seals, indexes, sends the mail and takes a device's uploads.
 */
final class Timers {
    private static final double TARGET = 2;
    private static final int WARM_UP_WINDOWS = 1_500;
    private static final Duration LIMIT = Duration.ofMinutes(15);
    private static final Duration UPLOAD_PAUSE = Duration.ofMillis(200);
    private static final int UPLOADS_A_SESSION = 100;
    private static final String OPEN =
            "visit_window where state = 'unstarted' and event_code = '" + Protocol.CHECK_IN + "'";
    private static final String REMINDERS = "message where queued_at >= '" + Protocol.OPENING + "'";

    /** What the Camunda starter does when it is told nothing. The baseline keeps our indexes and connection pool. */
    private static final Map<String, Object> STARTER_DEFAULTS = Map.ofEntries(
            Map.entry("camunda.bpm.history-level", "full"),
            Map.entry("camunda.bpm.metrics.enabled", true),
            Map.entry("camunda.bpm.eventing.execution", true),
            Map.entry("camunda.bpm.eventing.task", true),
            Map.entry("camunda.bpm.eventing.history", true),
            Map.entry("camunda.bpm.generic-properties.properties.jobExecutorAcquireByDueDate", false),
            Map.entry("camunda.bpm.know-definitions", false),
            Map.entry("camunda.bpm.job-execution.wait-for-room", false),
            Map.entry("camunda.bpm.job-execution.core-pool-size", 3),
            Map.entry("camunda.bpm.job-execution.max-pool-size", 10),
            Map.entry("camunda.bpm.job-execution.queue-capacity", 3),
            Map.entry("camunda.bpm.job-execution.max-jobs-per-acquisition", 3),
            Map.entry("camunda.bpm.job-execution.wait-time-in-millis", 5_000),
            Map.entry("camunda.bpm.job-execution.max-wait", 60_000));

    private final Rig rig;
    private final String cohort;
    private final int participants;

    /**
     * @param collectingMs how long the garbage collector worked during ours
     * @param mailsSent how many of the reminders had gone out by the end of ours
     */
    record Details(
            int windows,
            double seconds,
            double baselineSeconds,
            long collectingMs,
            long baselineCollectingMs,
            long mailsSent,
            int uploadsMeanwhile,
            double uploadMedianMs,
            double uploadP95Ms) {}

    private record Burst(long nanos, long collectingMs, Samples uploads, long mailsSent) {}

    private Timers(Rig rig, String cohort, int participants) {
        this.rig = rig;
        this.cohort = cohort;
        this.participants = participants;
    }

    /** @param cohort an installation, not running, whose check-in windows all open at {@link Protocol#OPENING} */
    static Comparison<Details> measure(Rig rig, String cohort, int participants) {
        return new Timers(rig, cohort, participants).compare();
    }

    private Comparison<Details> compare() {
        rig.say("Warming up the timers");
        // The defaults run all the code that our settings do, and the history's besides.
        try (Node node = start("timers_warm", true)) {
            burst(node, Math.min(participants, WARM_UP_WINDOWS));
        }
        // The compilers of the server and of the index are at work for several thousand windows more.
        if (participants > WARM_UP_WINDOWS) {
            try (Node node = start("timers_warmer", false)) {
                burst(node, participants);
            }
        }
        // The baseline goes last, so that whatever warmth the JVM still gains is to its good.
        rig.say("Opening " + participants + " windows");
        Burst ours = timed("timers_ours", false);
        rig.say("Opening " + participants + " windows with the Camunda starter's defaults");
        Burst baseline = timed("timers_baseline", true);
        return Comparison.atLeast(
                TARGET,
                Comparison.perSecond(participants, ours.nanos()),
                Comparison.perSecond(participants, baseline.nanos()),
                "windows/s",
                new Details(
                        participants,
                        Comparison.rounded(ours.nanos() / 1e9),
                        Comparison.rounded(baseline.nanos() / 1e9),
                        ours.collectingMs(),
                        baseline.collectingMs(),
                        ours.mailsSent(),
                        ours.uploads().count(),
                        ours.uploads().percentileMs(50),
                        ours.uploads().percentileMs(95)));
    }

    private Burst timed(String name, boolean defaults) {
        try (Node node = start(name, defaults)) {
            node.settle();
            node.jdbc().sql("checkpoint").update();
            Burst burst = burst(node, participants);
            Checks.expect("open windows", participants, node.count(OPEN));
            Checks.expect("reminders", participants, node.count(REMINDERS + " and template = 'reminder'"));
            Checks.expect("failed jobs", 0, node.count("act_ru_job where exception_msg_ is not null"));
            if (defaults != node.count("act_hi_actinst") > 0) {
                throw Checks.failed("the history level of " + name + " was not the one asked for");
            }
            return burst;
        }
    }

    private Node start(String name, boolean defaults) {
        rig.copy(cohort, name);
        if (defaults) {
            // The engine refuses another history level than the one that it has stored.
            rig.use(
                    name,
                    jdbc -> jdbc.sql("update act_ge_property set value_ = '3' where name_ = 'historyLevel'")
                            .update());
        }
        return rig.start(name, Protocol.OPENING.minus(Duration.ofMinutes(30)), defaults ? STARTER_DEFAULTS : Map.of());
    }

    private Burst burst(Node node, int windows) {
        Cohort study = new Cohort(node, Protocol.USUAL);
        Samples uploads = new Samples();
        Device device = newDevice(study, 0);
        System.gc();
        long collected = collectingMs();
        long start = System.nanoTime();
        node.bean(TimeTravel.class).leapTo(Protocol.OPENING);
        do {
            if (System.nanoTime() - start > LIMIT.toNanos()) {
                throw Checks.failed("it waited " + LIMIT.toSeconds() + " s for the windows to open");
            }
            uploads.add(device.upload());
            if (uploads.count() % UPLOADS_A_SESSION == 0) {
                device.checkStored();
                device = newDevice(study, uploads.count() / UPLOADS_A_SESSION);
            }
            LockSupport.parkNanos(UPLOAD_PAUSE.toNanos());
            // A window opens in the transaction that queues its reminder.
        } while (node.count(REMINDERS) < windows);
        long nanos = System.nanoTime() - start;
        device.checkStored();
        return new Burst(nanos, collectingMs() - collected, uploads, node.count(REMINDERS + " and status = 'sent'"));
    }

    private static long collectingMs() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                .sum();
    }

    private Device newDevice(Cohort study, int number) {
        Device device = new Device(study, (number * 10 + 9) % participants);
        device.start();
        return device;
    }
}
