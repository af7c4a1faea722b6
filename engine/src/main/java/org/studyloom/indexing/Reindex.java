package org.studyloom.indexing;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.studyloom.indexing.Rebuilds.Status;
import org.studyloom.platform.Refusal;

/** Asks for a rebuild from outside the server, and follows it. */
public final class Reindex {
    private static final Duration PAUSE = Duration.ofMillis(250);
    private static final int PAUSES_BEFORE_START = 240;

    private Reindex() {}

    /** For the next server that runs. */
    public static void request(DataSource database) {
        new Rebuilds(JdbcClient.create(database)).request();
    }

    /** True once the rebuild is finished, and false if no server is running: the next one to start will do it. */
    public static boolean run(DataSource database) {
        JdbcClient jdbc = JdbcClient.create(database);
        Rebuilds rebuilds = new Rebuilds(jdbc);
        long request = rebuilds.request();
        for (int pauses = 0; serverIsConnected(jdbc); pauses++) {
            Status status = rebuilds.statusOf(request);
            if (status == Status.FINISHED) {
                return true;
            }
            if (status == Status.REQUESTED && pauses > PAUSES_BEFORE_START) {
                throw Refusal.conflict("The server has not begun within a minute, so its search cluster may be down."
                        + " The request stands, and is carried out when the cluster is back.");
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        return false;
    }

    private static boolean serverIsConnected(JdbcClient jdbc) {
        return jdbc.sql("""
                select exists (select from pg_stat_activity
                    where datname = current_database() and application_name = 'Studyloom server')
                """).query(Boolean.class).single();
    }
}
