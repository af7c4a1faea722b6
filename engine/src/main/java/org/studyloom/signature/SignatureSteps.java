package org.studyloom.signature;

import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.studyloom.calendar.ScheduleSteps;
import org.studyloom.consent.Consents;
import org.studyloom.review.Locking;

/** What the signature process does once someone has signed. It runs inside the signing transaction. */
@Service
public class SignatureSteps {
    private final RequestRows rows;
    private final Signables signables;
    private final Signatures signatures;
    private final Consents consents;
    private final Locking locking;
    private final ScheduleSteps schedule;
    private final ApplicationEventPublisher events;

    SignatureSteps(
            RequestRows rows,
            Signables signables,
            Signatures signatures,
            Consents consents,
            Locking locking,
            ScheduleSteps schedule,
            ApplicationEventPublisher events) {
        this.rows = rows;
        this.signables = signables;
        this.signatures = signatures;
        this.consents = consents;
        this.locking = locking;
        this.schedule = schedule;
        this.events = events;
    }

    public void askForCountersignature(UUID requestId) {
        rows.set(requestId, SignatureRequest.RequestStatus.AWAITING_COUNTERSIGNATURE, null);
    }

    public void lock(UUID requestId) {
        Signable record = signables.of(rows.get(requestId));
        locking.lock(Objects.requireNonNull(record.participantId()), signables.windowOf(record), null, "Signed");
    }

    public void complete(UUID requestId) {
        rows.set(requestId, SignatureRequest.RequestStatus.SIGNED, null);
        Signable record = signables.of(rows.get(requestId));
        List<RecordSignature> given = signatures.ofRequest(requestId);
        if (record.type() == RecordType.CONSENT) {
            consents.verify(
                    Objects.requireNonNull(record.participant()),
                    record.id(),
                    given.get(0).signerName());
        }
        if (record.type() == RecordType.CASEBOOK) {
            schedule.casebookSigned(record.id(), given.get(0).signerName());
        }
        events.publishEvent(
                new RecordSigned(record.studyId(), record.participantId(), record.type(), record.id(), given));
    }
}
