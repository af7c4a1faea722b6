package org.studyloom.delivery;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.access.Scope;
import org.studyloom.delivery.Delivery.DeliveryStatus;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;

/** The log of what was sent to other systems, and what staff do about failures. */
@RestController
@Requires(Permission.WORK_SYNC_LOG)
class DeliveryRoutes {
    private final Access access;
    private final DeliveryRows rows;
    private final Outbox outbox;
    private final Transactions transactions;

    /** @param content what was sent, as JSON; null for a caller from whom any data is withheld */
    record Detail(Delivery delivery, @Nullable String content, List<DeliveryRows.Attempt> attempts) {}

    /** Failed deliveries: those that match every field that is given. */
    record Failures(
            @Nullable String destination,
            @Nullable UUID targetId,
            @Nullable UUID siteId,
            @Nullable UUID participantId) {}

    record Retried(int count) {}

    record Dismissal(String reason) {}

    DeliveryRoutes(Access access, DeliveryRows rows, Outbox outbox, Transactions transactions) {
        this.access = access;
        this.rows = rows;
        this.outbox = outbox;
        this.transactions = transactions;
    }

    @GetMapping("/api/studies/{studyId}/deliveries")
    Page<Delivery> deliveries(
            @PathVariable UUID studyId,
            @RequestParam(required = false) @Nullable String destination,
            @RequestParam(name = "target_id", required = false) @Nullable UUID targetId,
            @RequestParam(name = "site_id", required = false) @Nullable UUID siteId,
            @RequestParam(name = "participant_id", required = false) @Nullable UUID participantId,
            @RequestParam(required = false) @Nullable DeliveryStatus status,
            @ParameterObject PageRequest page) {
        return rows.page(
                scope(studyId).narrowedTo(siteId),
                new DeliveryFilter(destination, targetId, participantId, status),
                page);
    }

    @GetMapping("/api/studies/{studyId}/deliveries/{id}")
    Detail delivery(@PathVariable UUID studyId, @PathVariable UUID id) {
        Delivery delivery = visible(studyId, id);
        boolean whole = access.instruments(Permission.VIEW_DATA, studyId).isAll()
                && access.allows(Permission.VIEW_DATA, studyId, delivery.siteId());
        return new Detail(delivery, whole ? rows.sent(id).orElse(delivery.content()) : null, rows.attempts(id));
    }

    @PostMapping("/api/studies/{studyId}/deliveries/retry")
    Retried retryAll(@PathVariable UUID studyId, @RequestBody Failures which) {
        Scope scope = scope(studyId).narrowedTo(which.siteId());
        DeliveryFilter filter =
                new DeliveryFilter(which.destination(), which.targetId(), which.participantId(), DeliveryStatus.FAILED);
        return transactions.retrying(() -> {
            List<Delivery> failed = rows.lockAll(scope, filter);
            failed.forEach(outbox::retry);
            return new Retried(failed.size());
        });
    }

    @PostMapping("/api/studies/{studyId}/deliveries/{id}/retry")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void retry(@PathVariable UUID studyId, @PathVariable UUID id) {
        transactions.run(() -> outbox.retry(failed(studyId, id)));
    }

    @PostMapping("/api/studies/{studyId}/deliveries/{id}/dismiss")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void dismiss(@PathVariable UUID studyId, @PathVariable UUID id, @RequestBody Dismissal dismissal) {
        transactions.run(() -> outbox.dismiss(failed(studyId, id), Refusal.requiredReason(dismissal.reason())));
    }

    private Delivery failed(UUID studyId, UUID id) {
        Delivery delivery = rows.lock(visible(studyId, id).id());
        if (delivery.status() != DeliveryStatus.FAILED) {
            throw Refusal.conflict("This delivery is not waiting as a failed one.");
        }
        return delivery;
    }

    private Delivery visible(UUID studyId, UUID id) {
        return rows.find(id)
                .filter(found ->
                        found.studyId().equals(studyId) && scope(studyId).includes(found.siteId()))
                .orElseThrow(() -> Refusal.notFound("delivery"));
    }

    private Scope scope(UUID studyId) {
        return access.scope(Permission.WORK_SYNC_LOG, studyId);
    }
}
