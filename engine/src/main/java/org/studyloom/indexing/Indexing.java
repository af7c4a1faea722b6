package org.studyloom.indexing;

import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.search.Indexes;
import org.studyloom.search.SearchUnavailable;

/** What an operator sees of the indexes, and can do to them. */
@Service
public class Indexing {
    private final Indexes indexes;
    private final AuditFeed entries;
    private final RowFeed rows;
    private final Rebuilds rebuilds;
    private final Trail trail;

    /**
     * @param entriesBehind how many audit entries cannot be found yet; null while the cluster does not answer
     * @param changesBehind how many changes to sessions and windows wait
     */
    public record Status(@Nullable Long entriesBehind, long changesBehind, boolean rebuilding) {}

    Indexing(Indexes indexes, AuditFeed entries, RowFeed rows, Rebuilds rebuilds, Trail trail) {
        this.indexes = indexes;
        this.entries = entries;
        this.rows = rows;
        this.rebuilds = rebuilds;
        this.trail = trail;
    }

    public Status status() {
        try {
            return new Status(entriesBehind(), rows.waiting(), rebuilds.unfinished());
        } catch (SearchUnavailable down) {
            return new Status(null, rows.waiting(), rebuilds.unfinished());
        }
    }

    /** @throws SearchUnavailable if the cluster does not answer */
    public long entriesBehind() {
        return entries.lag(indexes.audit(Indexes.Copy.LIVE));
    }

    /** Known also while the cluster does not answer. */
    public long changesBehind() {
        return rows.waiting();
    }

    /** Has all indexes rebuilt beside the present ones, which go on serving until then. */
    @Transactional
    public void rebuild() {
        rebuilds.request();
        trail.record(AuditEntry.of("search.rebuild_requested", "A rebuild of the search indexes was requested"));
    }
}
