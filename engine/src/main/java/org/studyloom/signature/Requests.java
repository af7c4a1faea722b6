package org.studyloom.signature;

import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;
import org.studyloom.review.Locking;

/** Opens signature requests, and ends those that are not to be signed. */
@Service
class Requests {
    private final RequestRows rows;
    private final Signables signables;
    private final SigningRights rights;
    private final Chasing chasing;
    private final Locking locking;
    private final Trail trail;
    private final ApplicationEventPublisher events;

    Requests(
            RequestRows rows,
            Signables signables,
            SigningRights rights,
            Chasing chasing,
            Locking locking,
            Trail trail,
            ApplicationEventPublisher events) {
        this.rows = rows;
        this.signables = signables;
        this.rights = rights;
        this.chasing = chasing;
        this.locking = locking;
        this.trail = trail;
        this.events = events;
    }

    SignatureRequest ask(Signable record, SignatureRequest.Terms terms) {
        return signables.steady(record, () -> {
            signables.obstacle(record).ifPresent(obstacle -> {
                throw Refusal.conflict(obstacle);
            });
            if (rows.waiting(record).isPresent()) {
                throw Refusal.conflict("This record is already waiting for a signature.");
            }
            if ((record.type() == RecordType.CONSENT) != (terms.meaning() == Meaning.CONSENT_VERIFICATION)) {
                throw Refusal.invalid("meaning", "A consent is signed as consent_verification, and nothing else is.");
            }
            if (terms.locks()) {
                requireLockable(record);
            }
            return open(record, terms, false);
        });
    }

    /** Call it while the record is steady. */
    SignatureRequest open(Signable record, SignatureRequest.Terms terms, boolean again) {
        Actor by = again ? Actor.SYSTEM : Actor.current();
        UUID id = rows.insert(record, terms, by);
        trail.record(record.audit("signature.requested", again ? "signature requested again" : "signature requested")
                .by(by)
                .subject("signature_request", id)
                .detail("meaning", terms.meaning())
                .detail("countersign", terms.countersign())
                .detail("locks", terms.locks())
                .reason(terms.note()));
        events.publishEvent(new RequestEvent.Opened(id, record.type(), terms.countersign(), terms.locks(), again));
        return rows.get(id);
    }

    SignatureRequest reject(Signable record, UUID id, String reason) {
        return signables.steady(record, () -> {
            rights.requireMaySign(record, waiting(id).wantsCountersignature());
            end(record, id, SignatureRequest.RequestStatus.REJECTED, reason);
            events.publishEvent(new RequestEvent.Decided(id, false));
            return rows.get(id);
        });
    }

    SignatureRequest cancel(Signable record, UUID id, String reason) {
        rights.requireMayRequest(record);
        return signables.steady(record, () -> {
            end(record, waiting(id).id(), SignatureRequest.RequestStatus.CANCELLED, reason);
            events.publishEvent(new RequestEvent.CalledOff(id));
            return rows.get(id);
        });
    }

    private void requireLockable(Signable record) {
        if (!rights.mayLock(record)) {
            throw Refusal.invalid(
                    "lock", "Only a session's visit or a casebook can be locked, by a role that may lock.");
        }
        UUID windowId = signables.windowOf(record);
        if (windowId != null) {
            locking.requireOver(windowId);
        }
    }

    private SignatureRequest waiting(UUID id) {
        SignatureRequest request = rows.get(id);
        if (!request.waits()) {
            throw Refusal.conflict("This request is already " + Words.of(request.status()) + ".");
        }
        return request;
    }

    private void end(Signable record, UUID id, SignatureRequest.RequestStatus status, String reason) {
        rows.set(id, status, Actor.current().name() + ": " + reason);
        trail.record(record.audit("signature." + Words.of(status), "signature request " + Words.of(status))
                .subject("signature_request", id)
                .reason(reason));
        chasing.stop(record, id, "The request was " + Words.of(status) + ".");
    }
}
