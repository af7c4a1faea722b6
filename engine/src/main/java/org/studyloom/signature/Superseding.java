package org.studyloom.signature;

import java.util.List;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.studyloom.audit.Trail;
import org.studyloom.participant.RecordChanged;
import org.studyloom.platform.Actor;
import org.studyloom.schedule.versions.SchedulePublished;
import org.studyloom.session.SessionScored;
import org.studyloom.study.DesignPublished;

/**
 * Watches signed records. When one no longer reads as it did, its signatures are superseded and asked for again, in the
 * transaction that changed it.
 */
@Component
class Superseding {
    private static final String WHY = "The record changed after it was signed.";

    private final RequestRows rows;
    private final Signables signables;
    private final Signatures signatures;
    private final Requests requests;
    private final Chasing chasing;
    private final Trail trail;
    private final ApplicationEventPublisher events;

    Superseding(
            RequestRows rows,
            Signables signables,
            Signatures signatures,
            Requests requests,
            Chasing chasing,
            Trail trail,
            ApplicationEventPublisher events) {
        this.rows = rows;
        this.signables = signables;
        this.signatures = signatures;
        this.requests = requests;
        this.chasing = chasing;
        this.trail = trail;
        this.events = events;
    }

    @EventListener
    void on(SessionScored scored) {
        on(new RecordChanged(scored.participantId(), scored.sessionId()));
    }

    @EventListener
    void on(RecordChanged changed) {
        if (changed.sessionId() != null) {
            check(RecordType.SESSION, changed.sessionId());
        }
        check(RecordType.CASEBOOK, changed.participantId());
    }

    @EventListener
    void on(SchedulePublished published) {
        on(new DesignPublished(published.version().studyId()));
    }

    @EventListener
    void on(DesignPublished published) {
        signables.steady(signables.get(RecordType.PROTOCOL, published.studyId()), () -> {
            check(RecordType.PROTOCOL, published.studyId());
            return true;
        });
    }

    private void check(RecordType type, UUID id) {
        List<SignatureRequest> standing = rows.standing(type, id);
        if (standing.isEmpty()) {
            return;
        }
        Signable record = signables.get(type, id);
        String now = signables.content(record).sha256();
        List<SignatureRequest> outdated = standing.stream()
                .filter(request -> !signatures
                        .ofRequest(request.id())
                        .get(0)
                        .recordSha256()
                        .equals(now))
                .toList();
        outdated.forEach(request -> supersede(record, request, now));
        if (!outdated.isEmpty() && rows.waiting(record).isEmpty()) {
            SignatureRequest.Terms terms = new SignatureRequest.Terms(
                    outdated.get(outdated.size() - 1).meaning(),
                    outdated.stream().anyMatch(SignatureRequest::countersign),
                    outdated.stream().anyMatch(SignatureRequest::locks),
                    WHY);
            requests.open(record, terms, true);
        }
    }

    private void supersede(Signable record, SignatureRequest request, String now) {
        rows.set(request.id(), SignatureRequest.RequestStatus.SUPERSEDED, WHY);
        List<RecordSignature> given = signatures.ofRequest(request.id());
        for (RecordSignature signature : given) {
            trail.record(record.audit("signature.superseded", "signature of " + signature.signerName() + " superseded")
                    .by(Actor.SYSTEM)
                    .subject("signature", signature.id())
                    .change("record_sha256", signature.recordSha256(), now));
        }
        if (request.waits()) {
            chasing.stop(record, request.id(), WHY);
            events.publishEvent(new RequestEvent.CalledOff(request.id()));
        }
    }
}
