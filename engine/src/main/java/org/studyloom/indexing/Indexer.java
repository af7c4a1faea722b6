package org.studyloom.indexing;

import static org.studyloom.search.Indexes.Copy.LIVE;
import static org.studyloom.search.Indexes.Copy.NEXT;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.studyloom.platform.ClusterLock;
import org.studyloom.search.Indexes;
import org.studyloom.search.Indexes.Copy;
import org.studyloom.search.Indexes.Stock;
import org.studyloom.search.Mapping;

/**
 * Keeps the indexes equal to the database. Every node runs one, and a database lock lets one work at a time. It holds
 * no state: each round asks the cluster what is there, so it can be stopped at any point.
 */
@Component
public class Indexer {
    static final int BATCH = 1000;

    private static final Logger LOG = LoggerFactory.getLogger(Indexer.class);

    private final Indexes indexes;
    private final AuditFeed entries;
    private final RowFeed rows;
    private final Rebuilds rebuilds;
    private final ClusterLock lock;

    Indexer(Indexes indexes, AuditFeed entries, RowFeed rows, Rebuilds rebuilds, ClusterLock lock) {
        this.indexes = indexes;
        this.entries = entries;
        this.rows = rows;
        this.rebuilds = rebuilds;
        this.lock = lock;
    }

    /** Indexes all that is missing, whether it is new, was missed in an outage or was lost with its index. */
    public void catchUp() {
        lock.ifFree("indexing", () -> {
            boolean more;
            do {
                more = round();
            } while (more);
        });
    }

    /** Gives every index one batch, and says whether more may wait. */
    boolean round() {
        Stock stock = prepare();
        boolean more = false;
        for (Copy copy : written(stock, Mapping.AUDIT)) {
            Optional<Long> after = entries.resumePoint(indexes.audit(copy));
            if (after.isEmpty()) {
                LOG.warn("The search indexes were made from another database, or a later state of it. Rebuilding them");
                // The audit index is the evidence, so it goes last.
                List.of(Mapping.WINDOWS, Mapping.SESSIONS, Mapping.AUDIT)
                        .forEach(mapping -> indexes.drop(mapping, copy));
                return true;
            }
            more |= entries.feed(indexes.audit(copy), after.get());
        }
        more |= rows.feed(mapping -> written(stock, mapping).stream()
                .map(copy -> indexes.index(mapping, copy))
                .toList());
        if (!more) {
            Arrays.stream(Mapping.values())
                    .filter(mapping -> stock.has(mapping, NEXT))
                    .forEach(indexes::promote);
            rebuilds.finish();
        }
        return more;
    }

    private Stock prepare() {
        rebuilds.start(() -> Arrays.stream(Mapping.values()).forEach(mapping -> create(mapping, NEXT)));
        Stock stock = indexes.stock();
        boolean changed = false;
        for (Mapping mapping : Mapping.values()) {
            boolean outdated = !stock.isCurrent(mapping, LIVE) || stock.has(mapping, NEXT);
            if (!stock.has(mapping, LIVE)) {
                create(mapping, LIVE);
                changed = true;
            } else if (outdated && !stock.isCurrent(mapping, NEXT)) {
                create(mapping, NEXT);
                changed = true;
            }
        }
        return changed ? indexes.stock() : stock;
    }

    /** The rows are queued first: an index that exists is taken to be on its way to complete. */
    private void create(Mapping mapping, Copy copy) {
        rows.queueAll(mapping);
        indexes.create(mapping, copy);
    }

    /** A copy with an older mapping is still read, but would reject today's documents. */
    private static List<Copy> written(Stock stock, Mapping mapping) {
        return Arrays.stream(Copy.values())
                .filter(copy -> stock.isCurrent(mapping, copy))
                .toList();
    }
}
