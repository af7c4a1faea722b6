package org.studyloom.study;

import java.util.List;
import java.util.UUID;
import org.studyloom.audit.AuditEntry;
import org.studyloom.platform.Words;

/**
 * A study's settings.
 *
 * @param languages language tags; the first is a new participant's unless another is given
 * @param adherenceThresholdPercent adherence below this raises a task
 */
public record Study(
        UUID id,
        String code,
        String name,
        List<String> arms,
        List<String> languages,
        int adherenceThresholdPercent,
        Status status) {

    public enum Status {
        DRAFT,
        ACTIVE,
        PAUSED,
        COMPLETED,
        ARCHIVED;

        /** Whether the study has gone live and has not ended. */
        boolean isLive() {
            return this == ACTIVE || this == PAUSED;
        }

        public boolean hasEnded() {
            return this == COMPLETED || this == ARCHIVED;
        }

        /** Completes "The study is ...". */
        String phrase() {
            return this == DRAFT ? "a draft" : Words.of(this);
        }
    }

    public AuditEntry audit(String action, String summary) {
        return AuditEntry.of(action, summary).study(id).subject("study", id);
    }
}
