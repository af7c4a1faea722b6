package org.studyloom.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the trail as it is indexed.
 *
 * @param seq its place in the trail, counted from 1 without gaps
 * @param at an ISO 8601 instant
 * @param study the study's code; {@code site} and {@code participant} are codes too
 * @param instruments those whose answers or scores it reveals
 * @param words every text by which the entry should be found; free-form details go here, so the mapping never grows
 */
public record AuditDocument(
        long seq,
        String hash,
        @Nullable String at,
        @Nullable String studyId,
        @Nullable String study,
        @Nullable String siteId,
        @Nullable String site,
        @Nullable String participantId,
        @Nullable String participant,
        @Nullable String action,
        @Nullable String actor,
        @Nullable String summary,
        List<String> instruments,
        List<String> words)
        implements Document {

    /**
     * Holds the place of an entry that was removed from the trail or made unreadable, so that indexing gets past it. It has no hash, and a
     * study id that no caller has, so no search finds or counts it.
     */
    public static AuditDocument vacant(long seq) {
        return new AuditDocument(
                seq, "", null, "vacant", null, null, null, null, null, null, null, null, List.of(), List.of());
    }

    @Override
    public String key() {
        return Long.toString(seq);
    }

    AuditDocument folded() {
        return with(at, summary, words.stream().map(Words::fold).toList());
    }

    /** Stands in for a document that the cluster rejects, so that the entry is still listed and leaves no gap. */
    AuditDocument placeholder() {
        return with(null, null, List.of());
    }

    private AuditDocument with(@Nullable String time, @Nullable String sentence, List<String> texts) {
        return new AuditDocument(
                seq,
                hash,
                time,
                studyId,
                study,
                siteId,
                site,
                participantId,
                participant,
                action,
                actor,
                sentence,
                instruments,
                texts);
    }
}
