package org.studyloom.indexing;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Sql;

/** Requests to rebuild the indexes. They are kept in the database, so they reach any node and outlast a restart. */
@Component
class Rebuilds {
    private final JdbcClient jdbc;

    enum Status {
        REQUESTED,
        STARTED,
        FINISHED
    }

    Rebuilds(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    long request() {
        return jdbc.sql("insert into search_rebuild default values returning id")
                .query(Long.class)
                .single();
    }

    Status statusOf(long id) {
        return jdbc.sql("select status from search_rebuild where id = ?")
                .param(id)
                .query((row, number) -> Sql.word(row, "status", Status.class))
                .single();
    }

    boolean unfinished() {
        return jdbc.sql("select exists (select from search_rebuild where status <> 'finished')")
                .query(Boolean.class)
                .single();
    }

    /** Runs the work once for all waiting requests. If it fails, they still wait. */
    void start(Runnable work) {
        List<Long> waiting = jdbc.sql("select id from search_rebuild where status = 'requested'")
                .query(Long.class)
                .list();
        if (!waiting.isEmpty()) {
            work.run();
            jdbc.sql("update search_rebuild set status = 'started' where id in (:ids)")
                    .param("ids", waiting)
                    .update();
        }
    }

    void finish() {
        jdbc.sql("update search_rebuild set status = 'finished' where status = 'started'")
                .update();
    }
}
