package org.studyloom.search;

import co.elastic.clients.elasticsearch.ElasticsearchClient;
import co.elastic.clients.elasticsearch._types.ElasticsearchException;
import co.elastic.clients.elasticsearch._types.Refresh;
import co.elastic.clients.elasticsearch._types.SortOrder;
import co.elastic.clients.elasticsearch._types.query_dsl.Query;
import co.elastic.clients.elasticsearch._types.query_dsl.QueryBuilders;
import co.elastic.clients.elasticsearch.core.BulkRequest;
import co.elastic.clients.elasticsearch.core.bulk.BulkResponseItem;
import co.elastic.clients.elasticsearch.core.search.HitsMetadata;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The audit index behind its alias. It keeps no bookmark: since the trail is numbered without gaps, its own content
 * says where indexing must resume. Every method throws {@link SearchUnavailable} when the cluster cannot serve it.
 */
public final class AuditIndex {
    /** How far into the hits of one query paging can go. */
    public static final int PAGING_LIMIT = 10_000;

    private static final String MAPPING = "audit-v1.json";
    private static final String VERSION = "-v1";
    private static final int BAD_REQUEST = 400;

    /** An entry's place in the trail, and its hash there. */
    public record Mark(long seq, String hash) {}

    /** One page of matching entries, newest first, and how many match in all. */
    public record Hits(List<Mark> marks, long total) {}

    private final ElasticsearchClient client;
    private final String alias;

    AuditIndex(ElasticsearchClient client, String alias) {
        this.client = client;
        this.alias = alias;
    }

    public void createIfMissing() {
        call(() -> client.indices().existsAlias(exists -> exists.name(alias)).value() || create());
    }

    /** Deletes the index with all it holds. */
    public void drop() {
        call(() ->
                client.indices().delete(delete -> delete.index(alias + VERSION).ignoreUnavailable(true)));
    }

    /**
     * Indexes the documents and makes them searchable. Adding one twice changes nothing.
     *
     * @return the numbers of the documents that the cluster rejected as malformed, which are now indexed without text
     */
    public List<Long> add(List<AuditDocument> documents) {
        List<AuditDocument> rejected =
                bulk(documents.stream().map(AuditDocument::folded).toList());
        if (!bulk(rejected.stream().map(AuditDocument::placeholder).toList()).isEmpty()) {
            throw new SearchUnavailable("The index " + alias + " rejects well-formed entries");
        }
        return rejected.stream().map(AuditDocument::seq).toList();
    }

    /** The last entry before the first gap, or empty if the first entry is not indexed. */
    public Optional<Mark> completeThrough() {
        Hits all = newest(QueryBuilders.matchAll(any -> any), 0, 1);
        if (all.total() == 0 || all.marks().get(0).seq() == all.total()) {
            return all.marks().stream().findFirst();
        }
        Optional<Mark> found = Optional.empty();
        long complete = 0;
        long incomplete = all.total() + 1;
        while (incomplete - complete > 1) {
            long middle = (complete + incomplete) / 2;
            Hits upTo = newest(
                    QueryBuilders.range(
                            range -> range.number(n -> n.field("seq").lte((double) middle))),
                    0,
                    1);
            if (upTo.total() == middle) {
                complete = middle;
                found = Optional.of(upTo.marks().get(0));
            } else {
                incomplete = middle;
            }
        }
        return found;
    }

    public Hits search(AuditQuery query, int from, int size) {
        return newest(query.toQuery(), from, size);
    }

    private Hits newest(Query query, int from, int size) {
        HitsMetadata<Mark> hits = call(() -> client.search(
                        search -> search.index(alias)
                                .query(query)
                                .sort(sort ->
                                        sort.field(field -> field.field("seq").order(SortOrder.Desc)))
                                .source(source -> source.filter(only -> only.includes("seq", "hash")))
                                .allowPartialSearchResults(false)
                                .trackTotalHits(track -> track.enabled(true))
                                .from(from)
                                .size(size),
                        Mark.class))
                .hits();
        return new Hits(
                hits.hits().stream()
                        .map(hit -> Objects.requireNonNull(hit.source()))
                        .toList(),
                Objects.requireNonNull(hits.total()).value());
    }

    private boolean create() throws IOException {
        try (InputStream mapping = AuditIndex.class.getResourceAsStream(MAPPING)) {
            client.indices()
                    .create(create ->
                            create.withJson(mapping).index(alias + VERSION).aliases(alias, named -> named));
        } catch (ElasticsearchException e) {
            if (!"resource_already_exists_exception".equals(e.error().type())) {
                throw e;
            }
            // Another node was quicker, or someone removed the alias alone.
            client.indices().putAlias(put -> put.index(alias + VERSION).name(alias));
        }
        return true;
    }

    /** Returns the documents that will never be accepted; a failure that may pass is thrown. */
    private List<AuditDocument> bulk(List<AuditDocument> documents) {
        if (documents.isEmpty()) {
            return List.of();
        }
        // Without requireAlias, a write after the index was lost would create one with a guessed mapping.
        BulkRequest.Builder request =
                new BulkRequest.Builder().index(alias).requireAlias(true).refresh(Refresh.True);
        for (AuditDocument document : documents) {
            request.operations(operation -> operation.index(
                    index -> index.id(Long.toString(document.seq())).document(document)));
        }
        List<BulkResponseItem> items = call(() -> client.bulk(request.build())).items();
        List<AuditDocument> rejected = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            BulkResponseItem item = items.get(i);
            if (item.status() == BAD_REQUEST) {
                rejected.add(documents.get(i));
            } else if (item.error() != null) {
                throw new SearchUnavailable("Entry " + item.id() + " was not indexed: "
                        + item.error().reason());
            }
        }
        return rejected;
    }

    private static <T> T call(Request<T> request) {
        try {
            return request.send();
        } catch (IOException | ElasticsearchException e) {
            throw new SearchUnavailable(e);
        }
    }

    private interface Request<T> {
        T send() throws IOException;
    }
}
