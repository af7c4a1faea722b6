package org.studyloom.review;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A question about one answer or score, from whoever checks the data to the site.
 *
 * @param instrument the step's key
 * @param name of the question or the score
 * @param label the value's place, in words
 * @param valueThen as it stood when the query was raised
 */
record DataQuery(
        UUID id,
        UUID studyId,
        UUID siteId,
        UUID participantId,
        String participantCode,
        UUID sessionId,
        @Nullable UUID windowId,
        @Nullable String visitName,
        String instrument,
        Target target,
        String name,
        String label,
        String valueThen,
        QueryStatus status,
        Instant raisedAt,
        String raisedBy,
        Instant changedAt) {

    enum Target {
        ITEM,
        SCORE
    }

    enum QueryStatus {
        /** The site is to answer. */
        OPEN,
        /** It is to be closed, or asked again. */
        ANSWERED,
        CLOSED
    }

    enum Move {
        RAISED(QueryStatus.OPEN),
        ANSWERED(QueryStatus.ANSWERED),
        REOPENED(QueryStatus.OPEN),
        CLOSED(QueryStatus.CLOSED);

        final QueryStatus leadsTo;

        Move(QueryStatus leadsTo) {
            this.leadsTo = leadsTo;
        }
    }

    record QueryMessage(Move move, String author, Instant at, String text) {}

    String cause() {
        return "query:" + id;
    }
}
