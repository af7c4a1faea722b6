package org.studyloom.monitoring;

import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Scope;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.search.AuditQuery;

/**
 * The part of the trail that a caller may see, as a filter for the index and as a test of an entry.
 *
 * @param scope null for the entries that belong to no study, such as sign-ins
 */
record Sight(@Nullable Scope scope, InstrumentScope instruments) {
    static final Sight PLATFORM = new Sight(null, InstrumentScope.ALL);

    AuditQuery.Reach reach() {
        if (scope == null) {
            return new AuditQuery.Reach(null, null, Set.of());
        }
        Set<String> sites = scope.allSites()
                ? null
                : scope.siteIds().stream().map(UUID::toString).collect(Collectors.toSet());
        return new AuditQuery.Reach(scope.studyId().toString(), sites, instruments.withheldKeys());
    }

    boolean includes(RecordedEntry entry) {
        if (scope == null) {
            return entry.studyId() == null;
        }
        return scope.studyId().equals(entry.studyId())
                && scope.includes(entry.siteId())
                && entry.instruments().stream().allMatch(instruments::includes);
    }
}
