package org.studyloom.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A session with the scores in force. Times are ISO 8601 instants. */
public record SessionDocument(
        String id,
        String studyId,
        String study,
        String siteId,
        String site,
        String participantId,
        String participant,
        @Nullable String arm,
        @Nullable String visit,
        String status,
        boolean counts,
        List<String> flags,
        @Nullable String platform,
        String startedAt,
        @Nullable String finishedAt,
        List<Score> scores)
        implements Document {

    /** A list of these, and not a field for each score, so that a new instrument does not grow the mapping. */
    public record Score(
            String instrument, String name, @Nullable Double value) {}

    @Override
    public String key() {
        return id;
    }
}
