package org.studyloom.search;

import co.elastic.clients.elasticsearch._types.FieldValue;
import co.elastic.clients.elasticsearch._types.SortOrder;
import co.elastic.clients.elasticsearch._types.query_dsl.Query;
import co.elastic.clients.elasticsearch._types.query_dsl.QueryBuilders;
import co.elastic.clients.elasticsearch.core.SearchRequest;
import co.elastic.clients.elasticsearch.core.SearchResponse;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the audit index. It keeps no bookmark: since the trail is numbered without gaps, its own content says where
 * indexing must resume. Every method throws {@link SearchUnavailable} when the cluster cannot serve it.
 */
public final class AuditIndex {
    /** How far into the hits of one query an offset can go. Beyond it, continue from an entry. */
    public static final int PAGING_LIMIT = 10_000;

    /** An entry's place in the trail, and its hash there. */
    public record Mark(long seq, String hash) {
        /** Whether it is that of {@link AuditDocument#vacant}. */
        public boolean isVacant() {
            return hash.isEmpty();
        }
    }

    /**
     * Which of the matching entries to give, newest first.
     *
     * @param before starts below this place in the trail, at any depth; the offset must then be 0
     */
    public record Slice(@Nullable Long before, int offset, int size) {}

    /** One slice of the matching entries, and how many match in all. */
    public record Hits(List<Mark> marks, long total) {}

    public record Result(Hits hits, Facets facets) {}

    private final Index index;

    AuditIndex(Index index) {
        this.index = index;
    }

    /**
     * Indexes the documents and makes them searchable. Adding one twice changes nothing.
     *
     * @return the numbers of the documents that the cluster rejected as malformed, which are now indexed without text
     */
    public List<Long> add(List<AuditDocument> documents) {
        List<AuditDocument> rejected =
                index.put(documents.stream().map(AuditDocument::folded).toList());
        if (!index.put(rejected.stream().map(AuditDocument::placeholder).toList())
                .isEmpty()) {
            throw new SearchUnavailable("The index " + index.alias + " rejects well-formed entries");
        }
        return rejected.stream().map(AuditDocument::seq).toList();
    }

    /** The last entry before the first gap, or empty if the first entry is not indexed. */
    public Optional<Mark> completeThrough() {
        Hits all = newest(QueryBuilders.matchAll(any -> any));
        if (all.total() == 0 || all.marks().get(0).seq() == all.total()) {
            return all.marks().stream().findFirst();
        }
        Optional<Mark> found = Optional.empty();
        long complete = 0;
        long incomplete = all.total() + 1;
        while (incomplete - complete > 1) {
            long middle = (complete + incomplete) / 2;
            Hits upTo = newest(QueryBuilders.range(
                    range -> range.number(n -> n.field("seq").lte((double) middle))));
            if (upTo.total() == middle) {
                complete = middle;
                found = Optional.of(upTo.marks().get(0));
            } else {
                incomplete = middle;
            }
        }
        return found;
    }

    public Hits search(AuditQuery query, Slice slice) {
        return hits(send(request(query.toQuery(), slice).build()));
    }

    /** @param zone whose days the histogram counts by */
    public Result searchWithFacets(AuditQuery query, Slice slice, ZoneId zone) {
        SearchResponse<Mark> response = send(request(query.toQuery(), slice)
                .aggregations(Facets.aggregations(zone))
                .build());
        return new Result(hits(response), Facets.read(response.aggregations()));
    }

    private Hits newest(Query query) {
        return hits(send(request(query, new Slice(null, 0, 1)).build()));
    }

    /** The mapping stores entries in this order. Stored oldest first, every match would displace the hits before it. */
    private SearchRequest.Builder request(Query query, Slice slice) {
        SearchRequest.Builder request = new SearchRequest.Builder()
                .index(index.alias)
                .query(query)
                .sort(sort -> sort.field(field -> field.field("seq").order(SortOrder.Desc)))
                .source(source -> source.filter(only -> only.includes("seq", "hash")))
                .allowPartialSearchResults(false)
                .trackTotalHits(track -> track.enabled(true))
                .from(slice.offset())
                .size(slice.size());
        Long before = slice.before();
        return before == null ? request : request.searchAfter(FieldValue.of(before));
    }

    /** A search that is under way when a rebuilt index takes over loses its own, and finds the new one on a retry. */
    private SearchResponse<Mark> send(SearchRequest request) {
        SearchUnavailable.Request<SearchResponse<Mark>> search = () -> index.client.search(request, Mark.class);
        try {
            return SearchUnavailable.unless(search);
        } catch (SearchUnavailable failure) {
            if (!failure.wasAnswered()) {
                throw failure;
            }
            return SearchUnavailable.unless(search);
        }
    }

    private static Hits hits(SearchResponse<Mark> response) {
        return new Hits(
                response.hits().hits().stream()
                        .map(hit -> Objects.requireNonNull(hit.source()))
                        .toList(),
                Objects.requireNonNull(response.hits().total()).value());
    }
}
