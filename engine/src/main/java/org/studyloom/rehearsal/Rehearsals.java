package org.studyloom.rehearsal;

import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Outage;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;
import org.studyloom.rehearsal.RehearsalRows.RehearsalStatus;
import org.studyloom.schedule.files.ScheduleFile;

/** Runs the rehearsals that designers start, a few at a time, each in a JVM of its own. */
@Service
class Rehearsals {
    private static final Logger LOG = LoggerFactory.getLogger(Rehearsals.class);
    private static final Duration LONGEST = Duration.ofMinutes(30);
    private static final long REPORT_EVERY_MS = 500;

    private final RehearsalRows rows;
    private final Trail trail;
    private final Transactions transactions;
    private final Semaphore places;

    Rehearsals(
            RehearsalRows rows,
            Trail trail,
            Transactions transactions,
            @Value("${studyloom.rehearsals-at-once:2}") int atOnce) {
        this.rows = rows;
        this.trail = trail;
        this.transactions = transactions;
        places = new Semaphore(atOnce);
    }

    UUID start(UUID studyId, Script script) {
        if (!places.tryAcquire()) {
            throw Refusal.of(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "The server is running as many rehearsals as it may. Try again when one has finished.");
        }
        try {
            UUID id = transactions.retrying(() -> record(studyId, script));
            inBackground(() -> supervise(id, script));
            return id;
        } catch (RuntimeException failure) {
            places.release();
            throw failure;
        }
    }

    private UUID record(UUID studyId, Script script) {
        ScheduleFile file = ScheduleFile.readWithDeadEnds(script.schedule());
        Assumptions assumptions = script.assumptions();
        UUID id = rows.add(studyId, assumptions.participants(), file.diagram());
        trail.record(AuditEntry.of(
                        "rehearsal.started", "Rehearsal of " + file.schedule().name() + " started")
                .study(studyId)
                .subject("rehearsal", id)
                .detail("file_sha256", Hashes.sha256(script.schedule()))
                .detail("participants", assumptions.participants())
                .detail("seed", assumptions.seed()));
        return id;
    }

    /** The ending is stored once the JVM has gone and its place is free, so that the next can start at once. */
    private void supervise(UUID id, Script script) {
        Report report = null;
        String failure = null;
        try (RehearsalJvm jvm = new RehearsalJvm()) {
            report = watch(id, jvm, script);
        } catch (RuntimeException | ExecutionException | InterruptedException fault) {
            if (NestedExceptionUtils.getMostSpecificCause(fault) instanceof Refusal refusal) {
                failure = refusal.getMessage();
            } else {
                LOG.error("Rehearsal {} failed", id, fault);
                failure = "The rehearsal could not finish. The server's log has the cause.";
            }
        } finally {
            places.release();
        }
        end(id, report, failure);
    }

    private void end(UUID id, @Nullable Report report, @Nullable String failure) {
        Outage.outlast(() ->
                rows.end(id, report == null ? RehearsalStatus.FAILED : RehearsalStatus.FINISHED, report, failure));
    }

    /** Null if it was cancelled. */
    private @Nullable Report watch(UUID id, RehearsalJvm jvm, Script script)
            throws ExecutionException, InterruptedException {
        AtomicReference<@Nullable Integer> done = new AtomicReference<>();
        Future<Report> report =
                CompletableFuture.supplyAsync(() -> jvm.play(script, done::set), Rehearsals::inBackground);
        long deadline = System.nanoTime() + LONGEST.toNanos();
        while (Outage.outlast(() -> rows.progress(id, done.get()))) {
            try {
                return report.get(REPORT_EVERY_MS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                if (System.nanoTime() - deadline > 0) {
                    throw Refusal.conflict("The rehearsal was stopped after " + LONGEST.toMinutes()
                            + " minutes. Try fewer participants.");
                }
            }
        }
        return null;
    }

    /** A server that stops does not wait: the rehearsal's JVM sees its input end, and clears up by itself. */
    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "Rehearsal");
        thread.setDaemon(true);
        thread.start();
    }
}
