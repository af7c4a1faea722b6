package org.studyloom.review;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.lock.Lock;
import org.studyloom.lock.Locks;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;

@RestController
class LockRoutes {
    private final Locks locks;
    private final Locking locking;
    private final Participants participants;

    /**
     * @param windowId narrows it from the participant to one visit
     * @param instrument a step's key, which narrows it to one instrument of that visit
     * @param reason needed to unlock
     */
    record LockOrder(
            @Nullable UUID windowId,
            @Nullable String instrument,
            @Nullable String reason) {}

    LockRoutes(Locks locks, Locking locking, Participants participants) {
        this.locks = locks;
        this.locking = locking;
        this.participants = participants;
    }

    /** Past ones too, newest first. */
    @Requires(Permission.VIEW_PARTICIPANTS)
    @GetMapping("/api/participants/{id}/locks")
    Page<Lock> listLocks(@PathVariable UUID id, @ParameterObject PageRequest page) {
        return page.slice(
                locks.of(participants.visible(id, Permission.VIEW_PARTICIPANTS).id()));
    }

    @Requires(Permission.LOCK)
    @PostMapping("/api/participants/{id}/lock")
    Lock lockRecord(@PathVariable UUID id, @RequestBody(required = false) @Nullable LockOrder given) {
        participants.visible(id, Permission.LOCK);
        LockOrder order = given == null ? new LockOrder(null, null, null) : given;
        boolean explained = order.reason() != null && !order.reason().isBlank();
        return locking.lock(
                id, order.windowId(), order.instrument(), explained ? Refusal.requiredReason(order.reason()) : null);
    }

    @Requires(Permission.UNLOCK)
    @PostMapping("/api/participants/{id}/unlock")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void unlockRecord(@PathVariable UUID id, @RequestBody LockOrder order) {
        participants.visible(id, Permission.UNLOCK);
        locking.unlock(id, order.windowId(), order.instrument(), Refusal.requiredReason(order.reason()));
    }
}
