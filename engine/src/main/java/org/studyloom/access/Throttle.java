package org.studyloom.access;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;

/**
 * Limits wrong passwords per username and per address. An attempt is counted before its password is checked, so
 * parallel guesses cannot outrun the count, and it is counted in PostgreSQL, so all nodes share it.
 */
@Component
public class Throttle {
    static final int PER_USERNAME = 5;
    /** High enough for a whole clinic behind one address. */
    static final int PER_ADDRESS = 100;

    static final Duration PERIOD = Duration.ofMinutes(15);

    private final JdbcClient jdbc;
    private final Clock clock;

    /** How many attempts, this one included, now count against its username and its address. */
    public record Attempts(int byUsername, int byAddress) {}

    Throttle(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** Counts an attempt, or refuses it with 429. Call it outside any transaction. */
    public Attempts admit(String username, String address) {
        UUID id = UUID.randomUUID();
        Instant now = clock.instant();
        String name = Hashes.sha256(username);
        jdbc.sql("delete from password_attempt where at <= ?")
                .param(Sql.time(now.minus(PERIOD)))
                .update();
        jdbc.sql("insert into password_attempt values (?, ?, ?, ?)")
                .params(id, name, address, Sql.time(now))
                .update();
        Attempts attempts = jdbc.sql("""
                        select count(*) filter (where username_hash = :name) as by_username,
                               count(*) filter (where address = :address) as by_address
                        from password_attempt where username_hash = :name or address = :address
                        """)
                .param("name", name)
                .param("address", address)
                .query(Attempts.class)
                .single();
        if (attempts.byUsername() > PER_USERNAME || attempts.byAddress() > PER_ADDRESS) {
            jdbc.sql("delete from password_attempt where id = ?").param(id).update();
            throw Refusal.of(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "Too many wrong passwords. Try again in " + PERIOD.toMinutes() + " minutes.");
        }
        return attempts;
    }

    public void forgive(String username) {
        jdbc.sql("delete from password_attempt where username_hash = ?")
                .param(Hashes.sha256(username))
                .update();
    }
}
