package org.studyloom.signature;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One run of the signature process for one record. Someone who signs unasked makes their own.
 *
 * @param countersign a second person must sign after the first
 * @param locks the record is locked once it is signed
 * @param outcome why it was rejected, cancelled or superseded
 */
record SignatureRequest(
        UUID id,
        UUID studyId,
        @Nullable UUID siteId,
        @Nullable UUID participantId,
        RecordType recordType,
        UUID recordId,
        String title,
        Meaning meaning,
        boolean countersign,
        boolean locks,
        @Nullable String note,
        Instant requestedAt,
        String requestedBy,
        RequestStatus status,
        Instant changedAt,
        @Nullable String outcome) {

    enum RequestStatus {
        AWAITING_SIGNATURE,
        AWAITING_COUNTERSIGNATURE,
        SIGNED,
        REJECTED,
        CANCELLED,
        SUPERSEDED
    }

    /** What is asked for. */
    record Terms(
            Meaning meaning,
            boolean countersign,
            boolean locks,
            @Nullable String note) {}

    boolean waits() {
        return status == RequestStatus.AWAITING_SIGNATURE || wantsCountersignature();
    }

    boolean wantsCountersignature() {
        return status == RequestStatus.AWAITING_COUNTERSIGNATURE;
    }
}
