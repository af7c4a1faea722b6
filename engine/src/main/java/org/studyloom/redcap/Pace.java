package org.studyloom.redcap;

import java.time.Duration;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Spaces the requests to each server. REDCap bans an address that makes more than 600 in a minute. After a short burst
 * this allows four a second, so at most 290 in any minute. Nodes often share an address, so they book their turns in the
 * database, by its clock.
 */
final class Pace {
    private static final int GAP_MS = 250;
    private static final int BURST = 50;

    private final JdbcClient jdbc;

    Pace(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Books a request, and says how long it must wait. */
    Duration book(String server) {
        return Duration.ofMillis(jdbc.sql("""
                insert into redcap_pace as pace values (:server, now() - :lead * interval '1 ms')
                on conflict (server) do update
                set last_turn = greatest(pace.last_turn + :gap * interval '1 ms', excluded.last_turn)
                returning greatest(0, ceil(extract(epoch from last_turn - now()) * 1000))
                """)
                .param("server", server)
                .param("lead", (BURST - 1) * GAP_MS)
                .param("gap", GAP_MS)
                .query(Long.class)
                .single());
    }
}
