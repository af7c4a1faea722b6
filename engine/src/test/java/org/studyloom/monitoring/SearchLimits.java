package org.studyloom.monitoring;

import java.util.Set;
import org.studyloom.limits.Cases;
import org.studyloom.search.AuditQuery;

/** The limit on what a search of the trail may ask. */
public final class SearchLimits {
    private SearchLimits() {}

    public static void add(Cases cases) {
        cases.limit(
                "search: text",
                200,
                n -> new AuditFilter("a".repeat(n), null, null, null, null, null, null, null)
                        .within(new AuditQuery.Reach(null, null, Set.of())),
                "200 characters");
    }
}
