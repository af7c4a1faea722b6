package org.studyloom.signature;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.audit.AuditEntry;
import org.studyloom.participant.Participant;
import org.studyloom.task.Concern;

/**
 * A record that can be signed, and whose it is.
 *
 * @param participant null for a protocol release
 */
record Signable(
        RecordType type, UUID id, UUID studyId, @Nullable Participant participant, String title) {

    @Nullable
    UUID siteId() {
        return participant == null ? null : participant.siteId();
    }

    @Nullable
    UUID participantId() {
        return participant == null ? null : participant.id();
    }

    AuditEntry audit(String action, String what) {
        String summary = title + ": " + what;
        return (participant == null
                        ? AuditEntry.of(action, summary).study(studyId)
                        : participant.audit(action, summary))
                .detail("record_type", type)
                .detail("record_id", id);
    }

    Concern concern(String cause, String heading, String detail) {
        return participant == null
                ? Concern.ofStudy(studyId, Concern.Kind.SIGNATURE, cause, heading, detail)
                : Concern.about(participant, Concern.Kind.SIGNATURE, cause, heading, detail);
    }
}
