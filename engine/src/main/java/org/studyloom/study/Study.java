package org.studyloom.study;

import java.util.List;
import java.util.UUID;
import org.studyloom.audit.AuditEntry;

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
        ACTIVE,
        PAUSED
    }

    public AuditEntry audit(String action, String summary) {
        return AuditEntry.of(action, summary).study(id).subject("study", id);
    }
}
