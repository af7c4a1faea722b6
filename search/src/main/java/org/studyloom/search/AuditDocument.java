package org.studyloom.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the trail as it is indexed.
 *
 * @param seq its place in the trail, counted from 1 without gaps
 * @param at an ISO 8601 instant
 * @param words every text by which the entry should be found; free-form details go here, so the mapping never grows
 */
public record AuditDocument(
        long seq,
        String hash,
        @Nullable String at,
        @Nullable String studyId,
        @Nullable String siteId,
        @Nullable String participantId,
        @Nullable String action,
        @Nullable String actor,
        @Nullable String summary,
        List<String> words) {

    AuditDocument folded() {
        List<String> folded = words.stream().map(Words::fold).toList();
        return new AuditDocument(seq, hash, at, studyId, siteId, participantId, action, actor, summary, folded);
    }

    /** Stands in for a document that the cluster rejects, so that the entry is still listed and leaves no gap. */
    AuditDocument placeholder() {
        return new AuditDocument(seq, hash, null, studyId, siteId, participantId, null, null, null, List.of());
    }
}
