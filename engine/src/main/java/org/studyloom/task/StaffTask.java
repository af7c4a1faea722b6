package org.studyloom.task;

import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Role;
import org.studyloom.audit.AuditEntry;

/**
 * A task as the tasklist shows it.
 *
 * @param role whose work it is; once it is passed up, it is the investigator's as well
 * @param priority from 0 to 100, the most urgent
 */
public record StaffTask(
        UUID id,
        UUID studyId,
        @Nullable UUID siteId,
        @Nullable String siteName,
        @Nullable UUID participantId,
        @Nullable String participantCode,
        @Nullable UUID windowId,
        Concern.Kind kind,
        String cause,
        String title,
        String detail,
        Role role,
        int priority,
        Instant raisedAt,
        Instant dueAt,
        @Nullable Instant passedUpAt,
        @Nullable UUID assigneeId,
        @Nullable String assigneeName,
        TaskStatus status,
        @Nullable Instant endedAt) {

    public enum TaskStatus {
        OPEN,
        /** By staff. */
        RESOLVED,
        /** By itself, because its cause went away. */
        CLOSED
    }

    /** Such a task ends when the decision, answer or signature that it asks for is given, and in no other way. */
    boolean endsWithItsWork() {
        return switch (kind) {
            case HELD_DATA, DATA_QUERY, ANSWERED_QUERY, SIGNATURE -> true;
            case PROTOCOL_STEP -> cause.startsWith(Concern.SIGNED_STEP);
            default -> false;
        };
    }

    /**
     * A safety task states a score, and its cause ends in that score's instrument and name. Someone from whom the
     * instrument is withheld still sees the task, so that it is not missed, but not the score.
     */
    StaffTask within(InstrumentScope scope) {
        if (kind != Concern.Kind.SAFETY
                || scope.withheldKeys().stream().noneMatch(key -> cause.contains(":" + key + " "))) {
            return this;
        }
        String withheld =
                "The score is of an instrument that is withheld from you. Pass this to a colleague who may see it.";
        return new StaffTask(
                id,
                studyId,
                siteId,
                siteName,
                participantId,
                participantCode,
                windowId,
                kind,
                cause,
                title,
                withheld,
                role,
                priority,
                raisedAt,
                dueAt,
                passedUpAt,
                assigneeId,
                assigneeName,
                status,
                endedAt);
    }

    Set<Role> workers() {
        return role == Role.STUDY_ADMIN || role == Role.INVESTIGATOR
                ? Set.of(Role.STUDY_ADMIN, Role.INVESTIGATOR)
                : Set.of(role, Role.STUDY_ADMIN, Role.INVESTIGATOR);
    }

    AuditEntry audit(String action, String what) {
        AuditEntry entry = AuditEntry.of(action, what + ": " + title)
                .study(studyId)
                .site(siteId)
                .subject("task", id);
        return participantId == null || participantCode == null
                ? entry
                : entry.participant(participantId, participantCode);
    }
}
