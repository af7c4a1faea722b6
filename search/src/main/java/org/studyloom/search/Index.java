package org.studyloom.search;

import co.elastic.clients.elasticsearch.ElasticsearchClient;
import co.elastic.clients.elasticsearch._types.Refresh;
import co.elastic.clients.elasticsearch.core.BulkRequest;
import co.elastic.clients.elasticsearch.core.bulk.BulkResponseItem;
import java.util.ArrayList;
import java.util.List;

/** Writes to the index behind one alias. */
public final class Index {
    private static final int BAD_REQUEST = 400;

    final ElasticsearchClient client;
    final String alias;

    Index(ElasticsearchClient client, String alias) {
        this.client = client;
        this.alias = alias;
    }

    /**
     * Indexes the documents and makes them searchable.
     *
     * @return those that the cluster will never accept
     * @throws SearchUnavailable if any failed for a cause that may pass, such as a full queue or disk
     */
    public <D extends Document> List<D> put(List<D> documents) {
        if (documents.isEmpty()) {
            return List.of();
        }
        // Without requireAlias, a write after the index was lost would create one with a guessed mapping.
        BulkRequest.Builder request =
                new BulkRequest.Builder().index(alias).requireAlias(true).refresh(Refresh.True);
        for (D document : documents) {
            request.operations(operation ->
                    operation.index(index -> index.id(document.key()).document(document)));
        }
        List<BulkResponseItem> items =
                SearchUnavailable.unless(() -> client.bulk(request.build())).items();
        List<D> rejected = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            BulkResponseItem item = items.get(i);
            if (item.status() == BAD_REQUEST) {
                rejected.add(documents.get(i));
            } else if (item.error() != null) {
                throw new SearchUnavailable(item.id() + " was not indexed in " + alias + ": "
                        + item.error().reason());
            }
        }
        return rejected;
    }
}
