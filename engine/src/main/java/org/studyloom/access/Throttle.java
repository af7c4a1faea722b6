package org.studyloom.access;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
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
    /** High enough for a whole clinic behind one address. */
    static final int PER_ADDRESS = 100;

    /** An address is shared, so it is never held for as long as a strict policy may hold a username. */
    private static final Duration ADDRESS_PERIOD = Duration.ofMinutes(15);

    private final JdbcClient jdbc;
    private final SignInPolicies policies;
    private final Clock clock;

    /**
     * @param byUsername how many attempts, this one included, now count against its username
     * @param last if it fails, the username is locked
     */
    public record Attempt(UUID id, int byUsername, boolean last) {}

    record Counts(int byUsername, int byAddress) {}

    Throttle(JdbcClient jdbc, SignInPolicies policies, Clock clock) {
        this.jdbc = jdbc;
        this.policies = policies;
        this.clock = clock;
    }

    /** Counts an attempt, or refuses it with 429. Call it outside any transaction. */
    public Attempt admit(String username, String address) {
        SignInPolicy policy = policies.current();
        UUID id = UUID.randomUUID();
        Instant now = clock.instant();
        String name = Hashes.sha256(username);
        Instant usernameSince = now.minus(Duration.ofMinutes(policy.lockoutMinutes()));
        Instant addressSince = now.minus(ADDRESS_PERIOD);
        jdbc.sql("delete from password_attempt where at <= ? and at <= ?")
                .params(Sql.time(usernameSince), Sql.time(addressSince))
                .update();
        jdbc.sql("insert into password_attempt values (?, ?, ?, ?)")
                .params(id, name, address, Sql.time(now))
                .update();
        Counts counts = jdbc.sql("""
                        select count(*) filter (where username_hash = :name and at > :username_since) as by_username,
                               count(*) filter (where address = :address and at > :address_since) as by_address
                        from password_attempt where username_hash = :name or address = :address
                        """)
                .param("name", name)
                .param("address", address)
                .param("username_since", Sql.time(usernameSince))
                .param("address_since", Sql.time(addressSince))
                .query(Counts.class)
                .single();
        Attempt attempt = new Attempt(id, counts.byUsername(), counts.byUsername() == policy.lockoutFailures());
        if (counts.byUsername() > policy.lockoutFailures() || counts.byAddress() > PER_ADDRESS) {
            withdraw(attempt);
            long minutes = counts.byUsername() > policy.lockoutFailures()
                    ? policy.lockoutMinutes()
                    : ADDRESS_PERIOD.toMinutes();
            throw Refusal.of(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "Too many wrong passwords. Try again in " + minutes + (minutes == 1 ? " minute." : " minutes."));
        }
        return attempt;
    }

    public void forgive(String username) {
        jdbc.sql("delete from password_attempt where username_hash = ?")
                .param(Hashes.sha256(username))
                .update();
    }

    /** For an attempt that was right as far as it went. Earlier failures still count. */
    void withdraw(Attempt attempt) {
        jdbc.sql("delete from password_attempt where id = ?")
                .param(attempt.id())
                .update();
    }

    /** Tells which usernames are locked now. */
    Predicate<String> locked() {
        SignInPolicy policy = policies.current();
        Set<String> hashes = jdbc.sql(
                        "select username_hash from password_attempt where at > ? group by 1 having count(*) >= ?")
                .params(
                        Sql.time(clock.instant().minus(Duration.ofMinutes(policy.lockoutMinutes()))),
                        policy.lockoutFailures())
                .query(String.class)
                .set();
        return username -> hashes.contains(Hashes.sha256(username));
    }
}
