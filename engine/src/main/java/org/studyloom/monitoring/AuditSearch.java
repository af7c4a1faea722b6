package org.studyloom.monitoring;

import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.studyloom.audit.SealedEntry;
import org.studyloom.audit.Trail;
import org.studyloom.indexing.Indexing;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.search.AuditIndex;
import org.studyloom.search.AuditIndex.Hits;
import org.studyloom.search.AuditIndex.Slice;
import org.studyloom.search.AuditQuery;
import org.studyloom.search.Facets;
import org.studyloom.search.Indexes;
import org.studyloom.search.SearchUnavailable;

@Service
class AuditSearch {
    private static final int EXPORT_BATCH = 1000;

    /** A file does not catch up, as the page does. This is more than a busy second leaves waiting. */
    private static final int MAX_EXPORT_LAG = 1000;

    private final AuditIndex index;
    private final Indexing indexing;
    private final Trail trail;

    /**
     * @param nextBefore as {@code before}, gives the entries that follow these; null at the end
     * @param lag how many recent entries, of any study, cannot be found yet
     */
    record Found(
            List<SealedEntry> items,
            int page,
            int size,
            long total,
            @Nullable Long nextBefore,
            long lag,
            Facets facets) {}

    AuditSearch(Indexes indexes, Indexing indexing, Trail trail) {
        this.index = indexes.audit(Indexes.Copy.LIVE);
        this.indexing = indexing;
        this.trail = trail;
    }

    Found find(Sight sight, AuditFilter filter, PageRequest page, @Nullable Long before, ZoneId zone) {
        if (before != null && page.number() > 1) {
            throw Refusal.invalid("page", "Give either page or before.");
        }
        if (page.offset() + page.limit() > AuditIndex.PAGING_LIMIT) {
            throw Refusal.invalid("page", "Pages reach the newest 10,000 matches. Go further with before.");
        }
        AuditQuery query = filter.within(sight.reach());
        // One more than is shown tells whether any follow.
        int size = (int) Math.min(page.limit() + 1, AuditIndex.PAGING_LIMIT - page.offset());
        return answered(() -> {
            long lag = indexing.entriesBehind();
            AuditIndex.Result result =
                    index.searchWithFacets(query, new Slice(before, (int) page.offset(), size), zone);
            List<AuditIndex.Mark> marks = result.hits().marks();
            boolean more = marks.size() > page.limit()
                    || (size == page.limit() && result.hits().total() > AuditIndex.PAGING_LIMIT);
            List<AuditIndex.Mark> shown = marks.subList(0, Math.min(marks.size(), page.limit()));
            return new Found(
                    read(shown, sight),
                    page.number(),
                    page.limit(),
                    result.hits().total(),
                    more ? last(shown) : null,
                    lag,
                    result.facets());
        });
    }

    /**
     * Every match, newest first, fetched as it is read. The entries that were damaged before they were indexed follow,
     * since any of them might have matched. An index that is down or far behind is refused here.
     */
    Stream<SealedEntry> all(Sight sight, AuditFilter filter) {
        AuditQuery query = filter.within(sight.reach());
        long lag = answered(indexing::entriesBehind);
        if (lag > MAX_EXPORT_LAG) {
            throw Refusal.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The search index is " + lag + " entries behind, so the export would be incomplete. Try again once"
                            + " it has caught up.");
        }
        AuditQuery damaged = new AuditQuery(sight.reach(), "", Trail.UNREADABLE, null, null, null, null, null);
        Stream<SealedEntry> entries = Stream.concat(every(query, sight), every(damaged, sight));
        Set<Long> named = new HashSet<>();
        return entries.filter(stored -> !stored.entry().action().equals(Trail.UNREADABLE) || named.add(stored.seq()));
    }

    private Stream<SealedEntry> every(AuditQuery query, Sight sight) {
        Hits first = answered(() -> index.search(query, new Slice(null, 0, EXPORT_BATCH)));
        return Stream.iterate(
                        first,
                        hits -> !hits.marks().isEmpty(),
                        hits -> index.search(query, new Slice(last(hits.marks()), 0, EXPORT_BATCH)))
                .flatMap(hits -> read(hits.marks(), sight).stream());
    }

    /** The index only points at entries. What is shown, and whether it may be, is for the database to say. */
    private List<SealedEntry> read(List<AuditIndex.Mark> marks, Sight sight) {
        return trail.sealedAt(marks.stream().map(AuditIndex.Mark::seq).toList()).stream()
                .filter(stored -> sight.includes(stored.entry()))
                .toList();
    }

    private static long last(List<AuditIndex.Mark> marks) {
        return marks.get(marks.size() - 1).seq();
    }

    private static <T> T answered(Supplier<T> search) {
        try {
            return search.get();
        } catch (SearchUnavailable e) {
            throw Refusal.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The search index is not answering. Everything is still being recorded, and can be searched once"
                            + " the index is back. Each participant's History works without it.");
        }
    }
}
