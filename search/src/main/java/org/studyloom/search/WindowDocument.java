package org.studyloom.search;

import org.jspecify.annotations.Nullable;

/**
 * A window as it stands. Times are ISO 8601 instants.
 *
 * @param adherence {@code compliant}, {@code noncompliant} or {@code unknown}; null if the window is not counted
 */
public record WindowDocument(
        String id,
        String studyId,
        String study,
        String siteId,
        String site,
        String participantId,
        String participant,
        @Nullable String arm,
        String visit,
        String state,
        @Nullable String adherence,
        @Nullable String opensAt,
        @Nullable String closesAt)
        implements Document {

    @Override
    public String key() {
        return id;
    }
}
