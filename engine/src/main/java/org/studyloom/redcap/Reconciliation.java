package org.studyloom.redcap;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * How a site's participants compare with its project's records.
 *
 * @param matched in both, with no difference
 * @param different in both, with one or more differences
 * @param matching those whom {@code matched} counts
 * @param differing those whom {@code different} counts
 * @param differences the first 1,000
 * @param unreadable fields that the token may not export, and that were therefore not compared
 */
record Reconciliation(
        Instant at,
        int matched,
        int different,
        List<Enrolled> matching,
        List<Enrolled> differing,
        List<Enrolled> onlyHere,
        List<OnlyThere> onlyThere,
        List<Difference> differences,
        List<String> unreadable) {

    static final int MAX_DIFFERENCES = 1000;

    record Enrolled(UUID participantId, String code) {}

    /** @param problems why it cannot be enrolled as it is */
    record OnlyThere(
            String code, @Nullable String arm, @Nullable String enrollmentDate, List<String> problems) {}

    /**
     * @param field a column of a participant list, or with a session the REDCap column; null if the session as a whole
     *     has not reached REDCap
     * @param withheld the caller may not see the values
     */
    record Difference(
            UUID participantId,
            String code,
            @Nullable String visit,
            @Nullable UUID sessionId,
            @Nullable UUID mappingId,
            @Nullable String field,
            @Nullable String here,
            @Nullable String there,
            boolean withheld) {}
}
