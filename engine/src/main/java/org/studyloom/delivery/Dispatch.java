package org.studyloom.delivery;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.studyloom.audit.Trail;
import org.studyloom.delivery.Delivery.DeliveryStatus;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Outage;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;
import org.studyloom.platform.Words;
import org.studyloom.task.Concern;
import org.studyloom.task.Tasks;

/** Makes one attempt at a batch: a transaction to begin, the network calls with none open, and one for each result. */
@Service
public class Dispatch {
    /** For this long, an attempt that has not reported back keeps a newer delivery of the same thing waiting. */
    private static final Duration LONGEST_ATTEMPT = Duration.ofMinutes(10);

    private static final Logger LOG = LoggerFactory.getLogger(Dispatch.class);

    /** The wait after each passing fault. The one after the last is taken to be permanent. */
    private static final List<Duration> BACKOFF = List.of(
            Duration.ofMinutes(1),
            Duration.ofMinutes(5),
            Duration.ofMinutes(30),
            Duration.ofHours(2),
            Duration.ofHours(6),
            Duration.ofHours(12));

    private static final Duration LONGEST_PAUSE = Duration.ofHours(12);

    private final DeliveryRows rows;
    private final Outbox outbox;
    private final Participants participants;
    private final Tasks tasks;
    private final Trail trail;
    private final Transactions transactions;
    private final Clock clock;

    Dispatch(
            DeliveryRows rows,
            Outbox outbox,
            Participants participants,
            Tasks tasks,
            Trail trail,
            Transactions transactions,
            Clock clock) {
        this.rows = rows;
        this.outbox = outbox;
        this.participants = participants;
        this.tasks = tasks;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
    }

    /** The kinds of destination that have something to send now. */
    public List<String> due() {
        return rows.destinationsDue(clock.instant());
    }

    /** @param moveOn runs for each delivery in the transaction that records its result */
    public void attempt(Destination destination, UUID targetId, List<UUID> ids, BiConsumer<UUID, Onward> moveOn) {
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            throw new IllegalStateException("A delivery must not be sent while a transaction is open");
        }
        Optional<Receipt> stopped = rows.stop(targetId).map(Receipt::stopped);
        List<Delivery> batch = new ArrayList<>();
        for (UUID id : ids) {
            transactions
                    .retrying(() -> begin(destination, rows.lock(id), stopped, moveOn))
                    .ifPresent(batch::add);
        }
        if (batch.isEmpty()) {
            return;
        }
        Map<UUID, Receipt> receipts = send(destination, targetId, batch);
        if (Thread.currentThread().isInterrupted()) {
            // The node is stopping, which is not the other side's fault. The batch is sent again.
            return;
        }
        for (Delivery delivery : batch) {
            Receipt receipt = Objects.requireNonNull(receipts.get(delivery.id()));
            Outage.outlast(() -> transactions.run(() -> {
                Delivery current = rows.lock(delivery.id());
                rows.attempted(current, receipt, clock.instant());
                moveOn.accept(current.id(), record(destination, current, receipt));
            }));
        }
    }

    private Optional<Delivery> begin(
            Destination destination, Delivery delivery, Optional<Receipt> stopped, BiConsumer<UUID, Onward> moveOn) {
        Instant now = clock.instant();
        if (stopped.isPresent()) {
            moveOn.accept(delivery.id(), fail(destination, delivery, stopped.get()));
            return Optional.empty();
        }
        if (rows.wouldOvertake(delivery, now)) {
            moveOn.accept(delivery.id(), Onward.later(now.plus(BACKOFF.get(0))));
            return Optional.empty();
        }
        rows.attempting(delivery.id(), now.plus(LONGEST_ATTEMPT));
        return Optional.of(delivery);
    }

    private static Map<UUID, Receipt> send(Destination destination, UUID targetId, List<Delivery> batch) {
        try {
            return destination.send(targetId, batch);
        } catch (Refusal refusal) {
            return Receipt.misconfigured(refusal.getMessage()).forAll(batch);
        } catch (RuntimeException fault) {
            Outage.passOn(fault);
            LOG.error("A delivery to {} {} could not be prepared", destination.kind(), targetId, fault);
            return Receipt.passingFault("Studyloom could not prepare it. The server's log has the cause.")
                    .forAll(batch);
        }
    }

    private Onward record(Destination destination, Delivery delivery, Receipt receipt) {
        return switch (receipt.kind()) {
            case SENT -> end(delivery, DeliveryStatus.SENT, receipt, "sent to " + destination.name());
            case SKIPPED -> end(delivery, DeliveryStatus.SKIPPED, receipt, "not sent to " + destination.name());
            case PASSING_FAULT ->
                delivery.faults() < BACKOFF.size() ? postpone(delivery, receipt) : fail(destination, delivery, receipt);
            case REFUSED, MISCONFIGURED -> fail(destination, delivery, receipt);
            case STOPPED -> {
                rows.stop(delivery.targetId(), String.valueOf(receipt.note()));
                yield fail(destination, delivery, receipt);
            }
        };
    }

    private Onward end(Delivery delivery, DeliveryStatus status, Receipt receipt, String what) {
        rows.end(delivery.id(), status, receipt.note(), false, clock.instant());
        trail.record(delivery.audit("delivery." + Words.of(status), what)
                .detail("attempts", delivery.attempts())
                .reason(receipt.note()));
        if (status == DeliveryStatus.SENT) {
            rows.waiting(delivery.targetId(), delivery.subject(), DeliveryStatus.FAILED)
                    .forEach(earlier -> outbox.dismiss(earlier, "A later delivery replaced it."));
        }
        outbox.closeTasks(delivery);
        return Onward.DONE;
    }

    private Onward postpone(Delivery delivery, Receipt receipt) {
        Duration asked = Collections.min(List.of(receipt.pause(), LONGEST_PAUSE));
        Instant next = clock.instant()
                .plus(Collections.max(List.of(BACKOFF.get(delivery.faults()), asked)))
                .truncatedTo(ChronoUnit.MILLIS);
        rows.postpone(delivery.id(), next, receipt.note());
        return Onward.later(next);
    }

    private Onward fail(Destination destination, Delivery delivery, Receipt receipt) {
        UUID participantId = receipt.kind() == Receipt.Kind.REFUSED ? delivery.participantId() : null;
        rows.end(delivery.id(), DeliveryStatus.FAILED, receipt.note(), participantId == null, clock.instant());
        trail.record(delivery.audit("delivery.failed", "could not be sent to " + destination.name())
                .detail("attempts", delivery.attempts())
                .reason(receipt.note()));
        String detail = receipt.note()
                + (receipt.kind() == Receipt.Kind.STOPPED ? " Nothing more is sent there until you retry." : "")
                + " The data is safe in Studyloom. Put the cause right, then retry.";
        UUID siteId = delivery.siteId();
        Concern.Kind kind = Concern.Kind.FAILED_SYNC;
        if (participantId != null) {
            String title = delivery.describe() + " did not reach " + destination.name();
            tasks.raise(Concern.about(participants.get(participantId), kind, delivery.cause(), title, detail));
        } else {
            String title = "Data is not reaching " + destination.name();
            tasks.raise(
                    siteId == null
                            ? Concern.ofStudy(delivery.studyId(), kind, delivery.cause(), title, detail)
                            : Concern.atSite(delivery.studyId(), siteId, kind, delivery.cause(), title, detail));
        }
        return Onward.FAILED;
    }
}
