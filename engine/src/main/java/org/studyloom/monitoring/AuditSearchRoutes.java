package org.studyloom.monitoring;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.access.Scope;
import org.studyloom.audit.SealedEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.search.AuditIndex;
import org.studyloom.search.AuditQuery;
import org.studyloom.search.SearchUnavailable;

@RestController
class AuditSearchRoutes {
    private static final int MAX_TEXT_LENGTH = 200;

    private final Access access;
    private final AuditIndex index;
    private final Indexer indexer;
    private final Trail trail;

    /** @param lag how many recent entries cannot be found yet */
    record AuditPage(List<SealedEntry> items, int page, int size, long total, long lag) {}

    AuditSearchRoutes(Access access, AuditIndex index, Indexer indexer, Trail trail) {
        this.access = access;
        this.index = index;
        this.indexer = indexer;
        this.trail = trail;
    }

    @Requires(Permission.SEARCH_TRAIL)
    @GetMapping("/api/studies/{studyId}/audit")
    AuditPage searchTrail(
            @PathVariable UUID studyId,
            @RequestParam(name = "q", defaultValue = "") String text,
            @RequestParam(name = "participant_id", required = false) @Nullable UUID participantId,
            @RequestParam(name = "site_id", required = false) @Nullable UUID siteId,
            @ParameterObject PageRequest page) {
        if (text.length() > MAX_TEXT_LENGTH) {
            throw Refusal.invalid("q", "Keep the search to " + MAX_TEXT_LENGTH + " characters.");
        }
        if (page.offset() + page.limit() > AuditIndex.PAGING_LIMIT) {
            throw Refusal.invalid("page", "Only the newest 10,000 matches can be paged through. Narrow the search.");
        }
        Scope scope = access.scope(Permission.SEARCH_TRAIL, studyId).narrowedTo(siteId);
        AuditQuery query =
                new AuditQuery(studyId.toString(), sites(scope), Objects.toString(participantId, null), text);
        try {
            long lag = indexer.lag();
            AuditIndex.Hits hits = index.search(query, (int) page.offset(), page.limit());
            return new AuditPage(read(hits, scope), page.number(), page.limit(), hits.total(), lag);
        } catch (SearchUnavailable e) {
            throw Refusal.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The search index is not answering. Everything is still being recorded, and can be searched once"
                            + " the index is back.");
        }
    }

    /** The index only points at entries. What is shown, and whether it may be, is for the database to say. */
    private List<SealedEntry> read(AuditIndex.Hits hits, Scope scope) {
        return trail.sealedAt(hits.marks().stream().map(AuditIndex.Mark::seq).toList()).stream()
                .filter(stored -> scope.studyId().equals(stored.entry().studyId()))
                .filter(stored -> scope.includes(stored.entry().siteId()))
                .toList();
    }

    private static @Nullable Set<String> sites(Scope scope) {
        return scope.allSites()
                ? null
                : scope.siteIds().stream().map(UUID::toString).collect(Collectors.toSet());
    }
}
