package org.studyloom.indexing;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Json;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;
import org.studyloom.search.Document;
import org.studyloom.search.Index;
import org.studyloom.search.Mapping;
import org.studyloom.search.SessionDocument;
import org.studyloom.search.WindowDocument;

/** Copies the sessions and windows that have changed into their indexes. */
@Component
class RowFeed {
    private static final Logger LOG = LoggerFactory.getLogger(RowFeed.class);

    private static final Map<Mapping, Source> SOURCES = new EnumMap<>(Map.of(
            Mapping.SESSIONS, new Source("session", SessionDocument.class, """
                    coalesce(r.visit_name, r.visit_code) as visit, r.status, r.counts, r.flags,
                    r.device ->> 'platform' as platform, r.started_at, r.finished_at,
                    array(select json_build_object('instrument', i ->> 'key', 'name', v ->> 'name', 'value', v -> 'value')
                          from session_scoring c, json_array_elements(c.instruments) i, json_array_elements(i -> 'scores') v
                          where c.session_id = r.id and c.revision = r.revision) as scores
                    """),
            Mapping.WINDOWS, new Source("visit_window", WindowDocument.class, """
                    r.name as visit, r.state, r.opens_at, r.closes_at,
                    case when not r.required or r.persistent then null
                         when r.state = 'completed' then 'compliant'
                         when r.state in ('abandoned', 'ignored', 'declined') then 'noncompliant'
                         when r.state in ('unstarted', 'started') then 'unknown' end as adherence
                    """)));

    private final JdbcClient jdbc;

    private record Source(String table, Class<? extends Document> type, String columns) {}

    private record Change(long id, Mapping kind, UUID rowId) {}

    RowFeed(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Does nothing for the audit index, which has no queue. */
    void queueAll(Mapping mapping) {
        Source source = SOURCES.get(mapping);
        if (source != null) {
            jdbc.sql("insert into search_change (kind, row_id) select ?, id from " + source.table())
                    .param(Words.of(mapping))
                    .update();
        }
    }

    long waiting() {
        return jdbc.sql("select count(*) from search_change").query(Long.class).single();
    }

    /**
     * Indexes one batch, and says whether more may wait. The newest changes go first, so that a rebuild does not hold
     * them up. The order does no harm, because each row is read as it is now.
     */
    boolean feed(Function<Mapping, List<Index>> copies) {
        List<Change> changes = jdbc.sql("select id, kind, row_id from search_change order by id desc limit ?")
                .param(Indexer.BATCH)
                .query((row, number) ->
                        new Change(row.getLong("id"), Sql.word(row, "kind", Mapping.class), Sql.id(row, "row_id")))
                .list();
        if (changes.isEmpty()) {
            return false;
        }
        SOURCES.forEach((mapping, source) -> {
            List<Document> documents = read(
                    source,
                    changes.stream()
                            .filter(change -> change.kind() == mapping)
                            .map(Change::rowId)
                            .toArray(UUID[]::new));
            for (Index copy : copies.apply(mapping)) {
                copy.put(documents)
                        .forEach(rejected ->
                                LOG.warn("The search index rejected {} {}", source.table(), rejected.key()));
            }
        });
        jdbc.sql("delete from search_change where id = any(:ids)")
                .param("ids", changes.stream().mapToLong(Change::id).toArray())
                .update();
        return changes.size() == Indexer.BATCH;
    }

    private List<Document> read(Source source, UUID[] ids) {
        return jdbc.sql("""
                select to_json(found) from (
                    select r.id, p.study_id, study.code as study, p.site_id, site.code as site,
                           p.id as participant_id, p.code as participant, p.arm, %s
                    from %s r join participant p on p.id = r.participant_id
                         join study on study.id = p.study_id join site on site.id = p.site_id
                    where r.id = any(:ids)) found
                """.formatted(source.columns(), source.table()))
                .param("ids", ids)
                .<Document>query((row, number) -> Json.read(row.getString(1), source.type()))
                .list();
    }
}
