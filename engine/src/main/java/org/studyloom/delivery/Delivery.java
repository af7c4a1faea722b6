package org.studyloom.delivery;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.audit.AuditEntry;

/** A row of the log: a {@link Parcel} and what has become of it. */
public record Delivery(
        UUID id,
        UUID studyId,
        @Nullable UUID siteId,
        @Nullable String siteName,
        @Nullable UUID participantId,
        @Nullable String participantCode,
        String destination,
        UUID targetId,
        String subject,
        String label,
        @JsonIgnore @Nullable String content,
        DeliveryStatus status,
        @Nullable String note,
        int attempts,
        @JsonIgnore int faults,
        Instant queuedAt,
        @Nullable Instant nextAttemptAt,
        @Nullable Instant endedAt) {

    public enum DeliveryStatus {
        /** Waiting for a signature. */
        HELD,
        QUEUED,
        SENT,
        SKIPPED,
        /** Waiting for staff to retry or dismiss it. */
        FAILED
    }

    String describe() {
        return participantCode == null ? label : label + " of " + participantCode;
    }

    /** The cause of the task that it is part of when it fails. */
    String cause() {
        return "sync:" + destination + ":" + targetId;
    }

    AuditEntry audit(String action, String what) {
        AuditEntry entry = AuditEntry.of(action, describe() + " " + what)
                .study(studyId)
                .site(siteId)
                .subject("delivery", id)
                .detail("destination", destination);
        return participantId == null || participantCode == null
                ? entry
                : entry.participant(participantId, participantCode);
    }
}
