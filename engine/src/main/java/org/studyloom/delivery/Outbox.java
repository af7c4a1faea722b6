package org.studyloom.delivery;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.Trail;
import org.studyloom.delivery.Delivery.DeliveryStatus;
import org.studyloom.task.Tasks;

/** Queues deliveries in the caller's transaction, and takes decisions about those that wait. */
@Service
@Transactional
public class Outbox {
    private final DeliveryRows rows;
    private final Tasks tasks;
    private final Trail trail;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    Outbox(DeliveryRows rows, Tasks tasks, Trail trail, ApplicationEventPublisher events, Clock clock) {
        this.rows = rows;
        this.tasks = tasks;
        this.trail = trail;
        this.events = events;
        this.clock = clock;
    }

    /** False if the same subject is already waiting for the same target. One that was held is released. */
    public boolean queue(Parcel parcel) {
        List<Delivery> held = rows.waiting(parcel.targetId(), parcel.subject(), DeliveryStatus.HELD);
        held.forEach(this::release);
        return !held.isEmpty() || add(parcel, DeliveryStatus.QUEUED);
    }

    /** Lists it in the log, and sends it only once the same parcel is queued. */
    public boolean hold(Parcel parcel) {
        return add(parcel, DeliveryStatus.HELD);
    }

    /** Queues it unless the log has the same subject for the same target, whatever came of that. */
    public void queueOnce(Parcel parcel) {
        if (!rows.holds(parcel.targetId(), parcel.subject())) {
            add(parcel, DeliveryStatus.QUEUED);
        }
    }

    /** Lets go what is held for the target, where its subject starts like this. */
    public void release(UUID targetId, String subjectPrefix) {
        rows.held(targetId, subjectPrefix).forEach(this::release);
    }

    /** For a target that is gone. What is still queued reaches its destination, which skips it. */
    public void abandon(UUID targetId, String why) {
        rows.resume(targetId);
        release(targetId, "");
        rows.waiting(targetId, DeliveryStatus.FAILED).forEach(failed -> dismiss(failed, why));
    }

    /** Why nothing is sent to the target, if it is stopped. */
    public Optional<String> stopped(UUID targetId) {
        return rows.stop(targetId);
    }

    /** Lets a stopped target be called again, and retries all that failed there. For a set-up that was corrected. */
    public void resume(UUID targetId) {
        rows.resume(targetId);
        rows.waiting(targetId, DeliveryStatus.FAILED).forEach(this::retry);
    }

    void retry(Delivery failed) {
        rows.resume(failed.targetId());
        rows.requeue(failed.id());
        trail.record(failed.audit("delivery.retried", "queued again"));
        events.publishEvent(new DeliveryEvent.Decided(failed.id(), true));
    }

    void dismiss(Delivery failed, String why) {
        rows.end(failed.id(), DeliveryStatus.SKIPPED, why, false, clock.instant());
        trail.record(failed.audit("delivery.dismissed", "given up").reason(why));
        events.publishEvent(new DeliveryEvent.Decided(failed.id(), false));
        closeTasks(failed);
    }

    void closeTasks(Delivery settled) {
        String why = "No failed delivery is left.";
        UUID participantId = settled.participantId();
        if (participantId != null && !rows.anyFailed(settled, false)) {
            tasks.causeGone(participantId, settled.cause(), why);
        }
        if (rows.anyFailed(settled, true)) {
            return;
        }
        UUID siteId = settled.siteId();
        if (siteId == null) {
            tasks.causeGoneInStudy(settled.studyId(), settled.cause(), why);
        } else {
            tasks.causeGoneAtSite(siteId, settled.cause(), why);
        }
    }

    private void release(Delivery held) {
        rows.requeue(held.id());
        events.publishEvent(new DeliveryEvent.Released(held.id()));
    }

    private boolean add(Parcel parcel, DeliveryStatus status) {
        if (!rows.waiting(parcel.targetId(), parcel.subject(), status).isEmpty()) {
            return false;
        }
        UUID id = rows.add(parcel, status, clock.instant());
        events.publishEvent(
                new DeliveryEvent.Queued(id, parcel.destination(), parcel.targetId(), status == DeliveryStatus.HELD));
        return true;
    }
}
