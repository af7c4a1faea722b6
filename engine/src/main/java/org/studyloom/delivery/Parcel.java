package org.studyloom.delivery;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.participant.Participant;

/**
 * Something to deliver.
 *
 * @param destination a {@link Destination#kind}
 * @param targetId the connection, webhook or server that it goes to
 * @param siteId null for something about the whole study
 * @param subject names what is sent, such as a session's id; one that is still waiting is not queued twice
 * @param label the same for staff, in words that identify nobody
 * @param content the body, if it is fixed now and not put together at each attempt; it is stored in the clear
 */
public record Parcel(
        String destination,
        UUID targetId,
        UUID studyId,
        @Nullable UUID siteId,
        @Nullable UUID participantId,
        String subject,
        String label,
        @Nullable String content) {

    public static Parcel about(
            Participant participant, String destination, UUID targetId, String subject, String label) {
        return new Parcel(
                destination,
                targetId,
                participant.studyId(),
                participant.siteId(),
                participant.id(),
                subject,
                label,
                null);
    }
}
