package org.studyloom.notification;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.audit.AuditEntry;
import org.studyloom.participant.Participant;

/**
 * One notice on one channel, as the delivery log shows it.
 *
 * @param urgent staff asked for it to go now, whatever the hour
 * @param note why it is waiting, failed or was not sent
 */
record Message(
        UUID id,
        UUID participantId,
        String participantCode,
        String timezone,
        @Nullable UUID windowId,
        Channel channel,
        String template,
        String visitName,
        Instant opensAt,
        Instant closesAt,
        @JsonIgnore boolean urgent,
        MessageStatus status,
        @Nullable String note,
        int attempts,
        Instant queuedAt,
        @Nullable Instant nextAttemptAt,
        @Nullable Instant sentAt) {

    enum MessageStatus {
        QUEUED,
        /** The mail server, Twilio or the push service has accepted it. */
        SENT,
        /** Only SMS reports this. */
        DELIVERED,
        FAILED,
        SKIPPED
    }

    /** @param what completes "Email about Baseline to S-001 ..." */
    AuditEntry audit(Participant participant, String action, String what) {
        String summary = channel.label() + " about " + visitName + " to " + participantCode + " " + what;
        return participant
                .audit(action, summary)
                .subject("message", id)
                .detail("channel", channel)
                .detail("template", template);
    }
}
