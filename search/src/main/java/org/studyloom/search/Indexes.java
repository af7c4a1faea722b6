package org.studyloom.search;

import co.elastic.clients.elasticsearch.ElasticsearchClient;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * One installation's indexes. Each is known by an alias, and is rebuilt behind a second one while the first is still
 * read. Only one caller at a time may create, drop or promote. Every method throws {@link SearchUnavailable} when the
 * cluster cannot serve it.
 */
public final class Indexes {
    private final ElasticsearchClient client;
    private final String prefix;

    public enum Copy {
        /** The one that is searched. */
        LIVE,
        /** Its replacement, while that is being filled. */
        NEXT
    }

    /** Which indexes there were at one moment. */
    public final class Stock {
        private final Map<String, String> byAlias;

        private Stock(Map<String, String> byAlias) {
            this.byAlias = byAlias;
        }

        public boolean has(Mapping mapping, Copy copy) {
            return byAlias.containsKey(alias(mapping, copy));
        }

        /** Whether it exists and has this version's mapping. */
        public boolean isCurrent(Mapping mapping, Copy copy) {
            return byAlias.getOrDefault(alias(mapping, copy), "").startsWith(mapping.stem(prefix));
        }
    }

    Indexes(ElasticsearchClient client, String prefix) {
        this.client = client;
        this.prefix = prefix;
    }

    public Index index(Mapping mapping, Copy copy) {
        return new Index(client, alias(mapping, copy));
    }

    public AuditIndex audit(Copy copy) {
        return new AuditIndex(index(Mapping.AUDIT, copy));
    }

    public Stock stock() {
        Map<String, String> byAlias = new HashMap<>();
        SearchUnavailable.unless(() -> client.indices().getAlias(get -> get.index(prefix + "-*")))
                .result()
                .forEach((index, found) -> found.aliases().keySet().forEach(alias -> byAlias.put(alias, index)));
        return new Stock(byAlias);
    }

    /** Starts this copy afresh: what it held is deleted. */
    public void create(Mapping mapping, Copy copy) {
        drop(mapping, copy);
        String name = mapping.stem(prefix) + UUID.randomUUID().toString().substring(0, 8);
        SearchUnavailable.unless(() -> {
            try (InputStream file = mapping.open()) {
                return client.indices()
                        .create(create -> create.withJson(file).index(name).aliases(alias(mapping, copy), as -> as));
            }
        });
    }

    public void drop(Mapping mapping, Copy copy) {
        String index = stock().byAlias.get(alias(mapping, copy));
        if (index != null) {
            SearchUnavailable.unless(() -> client.indices().delete(delete -> delete.index(List.of(index))));
        }
    }

    /** Puts the next copy in the live one's place in one step, so that a search finds one or the other. */
    public void promote(Mapping mapping) {
        Map<String, String> byAlias = stock().byAlias;
        String live = alias(mapping, Copy.LIVE);
        String next = alias(mapping, Copy.NEXT);
        String retired = byAlias.get(live);
        String filled = byAlias.get(next);
        if (filled == null) {
            throw new SearchUnavailable("The index " + next + " has gone");
        }
        SearchUnavailable.unless(() -> client.indices().updateAliases(update -> {
            if (retired != null) {
                update.actions(action -> action.removeIndex(remove -> remove.index(retired)));
            }
            return update.actions(action ->
                            action.remove(remove -> remove.index(filled).alias(next)))
                    .actions(action -> action.add(add -> add.index(filled).alias(live)));
        }));
    }

    private String alias(Mapping mapping, Copy copy) {
        return mapping.alias(prefix) + (copy == Copy.NEXT ? "-next" : "");
    }
}
