package org.studyloom.participant;

import java.time.Instant;
import java.time.ZoneId;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.audit.AuditEntry;
import org.studyloom.platform.Actor;

/**
 * Someone enrolled in a study, known by a code. What identifies them is in their {@link Contact}.
 *
 * @param seed drives every random draw for this participant, and never changes
 */
public record Participant(
        UUID id,
        UUID studyId,
        UUID siteId,
        String code,
        @Nullable String arm,
        String language,
        ZoneId zone,
        long seed,
        Status status,
        Instant enrolledAt) {

    public enum Status {
        ACTIVE,
        PAUSED,
        WITHDRAWN
    }

    /** An entry that already names this participant, their site and their study. */
    public AuditEntry audit(String action, String summary) {
        return AuditEntry.of(action, summary).study(studyId).site(siteId).participant(id, code);
    }

    public Actor actor() {
        return new Actor(Actor.Kind.PARTICIPANT, id, code);
    }
}
