package org.studyloom.indexing;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.search.Indexes;
import org.studyloom.search.SearchUnavailable;

/** What the indexes still lack, oldest first. It is for operators, so it says whose study and when, but not what. */
@Service
public class Backlog {
    private static final String ENTRIES = """
             from (select entry_id from audit_seal where seq > :indexed
                   union all select entry_id from audit_unsealed) waiting
             join audit_entry e on e.id = waiting.entry_id
            """;

    private final JdbcClient jdbc;
    private final Indexes indexes;
    private final AuditFeed entries;
    private final RowFeed rows;

    /** @param study null for an entry of the platform's own, such as a sign-in */
    public record WaitingEntry(
            String id, Instant recordedAt, @Nullable String study) {}

    public record WaitingChange(
            String id, Kind kind, @Nullable String study) {}

    public enum Kind {
        SESSIONS,
        WINDOWS
    }

    Backlog(JdbcClient jdbc, Indexes indexes, AuditFeed entries, RowFeed rows) {
        this.jdbc = jdbc;
        this.indexes = indexes;
        this.entries = entries;
        this.rows = rows;
    }

    public Page<WaitingEntry> entries(PageRequest page) {
        long indexed = indexedThrough();
        List<WaitingEntry> found = jdbc.sql("select e.id, e.at, study.name" + ENTRIES
                        + "left join study on study.id = e.study_id order by e.id limit :limit offset :offset")
                .param("indexed", indexed)
                .param("limit", page.limit())
                .param("offset", page.offset())
                .query((row, number) ->
                        new WaitingEntry(row.getString("id"), Sql.instant(row, "at"), row.getString("name")))
                .list();
        long total = jdbc.sql("select count(*)" + ENTRIES)
                .param("indexed", indexed)
                .query(Long.class)
                .single();
        return page.of(found, total);
    }

    public Page<WaitingChange> changes(PageRequest page) {
        List<WaitingChange> found = jdbc.sql("""
                        select c.id, c.kind, study.name
                        from (select * from search_change order by id limit ? offset ?) c
                        left join session s on s.id = c.row_id
                        left join visit_window w on w.id = c.row_id
                        left join participant p on p.id = coalesce(s.participant_id, w.participant_id)
                        left join study on study.id = p.study_id
                        order by c.id
                        """)
                .params(page.limit(), page.offset())
                .query((row, number) -> new WaitingChange(
                        row.getString("id"), Sql.word(row, "kind", Kind.class), row.getString("name")))
                .list();
        return page.of(found, rows.waiting());
    }

    private long indexedThrough() {
        try {
            return entries.indexedThrough(indexes.audit(Indexes.Copy.LIVE));
        } catch (SearchUnavailable down) {
            throw Refusal.of(
                    HttpStatus.SERVICE_UNAVAILABLE, "The search index is not answering, so what it lacks is unknown.");
        }
    }
}
