package org.studyloom.portal;

import java.util.Map;

/**
 * A count with the rows behind it: {@code /api/studies/{id}/LIST}, with the filter as its query, has that total.
 */
record Figure(long count, Listing list, Map<String, String> filter) {

    enum Listing {
        PARTICIPANTS,
        WINDOWS,
        SESSIONS,
        DELIVERIES
    }
}
